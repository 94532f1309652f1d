import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import * as babel from '@babel/core';
import { parse, print } from 'graphql';
import graphqlTag from 'graphql-tag';
import { atEnd } from './cleanUp';

export const ROOT = path.join(__dirname, '../..');
export const NAME = 'babel-plugin-graphql-precompile';
export const BIN = path.join(ROOT, 'dist/cli/bin.js');
export const BABEL_ENTRIES = ['plugin', 'macro'];
/** The adapter edits a script's text, where the other two edit Babel's tree. */
export const ENTRIES = [...BABEL_ENTRIES, 'adapter'];

/** In a project's files, 'TAG' is graphql-tag for the plugin and our macro for the macro. 'MACRO' is always the macro. */
export const GQL = "import { gql } from 'TAG';\n";
export const LOADER = "import { loader } from 'MACRO';\n";

graphqlTag.disableFragmentWarnings();

/** A folder of files, in which this package is installed, to compile and to run. */
export class Project {
  constructor(
    files = {},
    { via = 'plugin', options = {}, links = ['graphql', 'graphql-tag'], parent = os.tmpdir(), ...babelOptions } = {},
  ) {
    Object.assign(this, { via, options, babelOptions });
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(parent, 'graphql-precompile-')));
    atEnd(() => fs.rmSync(this.root, { recursive: true, force: true }));
    this.write({ 'package.json': '{ "name": "app" }', ...files });
    if (!links) return;
    this.link(`node_modules/${NAME}`, ROOT);
    for (const name of links) this.link(`node_modules/${name}`, path.join(ROOT, 'node_modules', name));
  }

  path(file) {
    return path.join(this.root, file);
  }

  write(files) {
    const macro = `'${NAME}/macro'`;
    const tag = this.via === 'macro' ? macro : "'graphql-tag'";
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      const isText = typeof content === 'string';
      fs.writeFileSync(
        this.path(file),
        isText ? content.replaceAll("'TAG'", tag).replaceAll("'MACRO'", macro) : content,
      );
    }
    return this;
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  has(file) {
    return fs.existsSync(this.path(file));
  }

  remove(file) {
    fs.rmSync(this.path(file), { recursive: true });
  }

  link(file, target) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    // A junction needs no privilege on Windows.
    fs.symlinkSync(target, this.path(file), fs.existsSync(`${target}/.`) ? 'junction' : 'file');
    return this;
  }

  get main() {
    return this.has('main.ts') ? 'main.ts' : 'main.js';
  }

  /** Babel's result. With `modules: false` the code stays an ES module. */
  transform(file = this.main, overrides = {}) {
    const {
      targets = { node: 'current' },
      modules = 'commonjs',
      before = [],
      after = [],
      ...more
    } = { ...this.babelOptions, ...overrides };
    const plugins = {
      plugin: [['graphql-precompile', this.options]],
      macro: [[require.resolve('babel-plugin-macros'), { graphqlPrecompile: this.options }]],
      adapter: [],
      none: [],
    }[this.via];
    return babel.transformSync(this.via === 'adapter' ? this.adapted(file) : this.read(file), {
      filename: this.path(file),
      cwd: this.root,
      babelrc: false,
      configFile: false,
      sourceType: 'unambiguous',
      plugins: [...before, ...plugins, ...after],
      presets: [
        [require.resolve('@babel/preset-env'), { targets, modules }],
        require.resolve('@babel/preset-typescript'),
      ],
      ...more,
    });
  }

  /** What the adapter for Vite makes of a script. It copies GraphQL files in, as the plugin does here. */
  adapted(file = this.main) {
    const plugin = require('../../dist/hosts/vite')({ inlineImports: true, ...this.options });
    plugin.configResolved({ root: this.root, command: 'build' });
    const context = { addWatchFile() {}, warn: console.warn, ...globalThis.rolldownContext };
    return plugin.transform.call(context, this.read(file), this.path(file))?.code ?? this.read(file);
  }

  code(file, overrides) {
    return this.transform(file, overrides).code;
  }

  /** Compiles and runs a module and those that it imports. `packages` stand in for installed ones. */
  run(entry = this.main, packages = {}) {
    graphqlTag.resetCaches();
    const modules = new Map();
    const load = (file) => {
      if (modules.has(file)) return modules.get(file).exports;
      const module = { exports: {} };
      modules.set(file, module);
      const requireFrom = (specifier) => {
        if (specifier in packages) return packages[specifier];
        if (!specifier.startsWith('.')) return require(require.resolve(specifier, { paths: [this.root, ROOT] }));
        const candidates = ['', '.js', '.ts', '.json', '/index.js'].map((ending) =>
          path.join(path.dirname(file), specifier + ending),
        );
        const script = candidates.find((candidate) => /\.(js|ts|json)$/.test(candidate) && this.has(candidate));
        if (!script) throw new Error(`${specifier} was left uncompiled`);
        return script.endsWith('.json') ? JSON.parse(this.read(script)) : load(script);
      };
      new Function('module', 'exports', 'require', this.code(file))(module, module.exports, requireFrom);
      return module.exports;
    };
    return load(entry);
  }

  /** The message of the build error, with paths from the project's root. */
  error(file) {
    try {
      this.transform(file);
    } catch (error) {
      return stripVTControlCharacters(error.message).replaceAll(this.root + path.sep, '');
    }
    throw new Error('Expected the build to fail');
  }

  /** Runs Node in the project's folder. */
  node(args, env) {
    return this.spawn(process.execPath, args, env);
  }

  shell(command, env) {
    return this.spawn('sh', ['-c', command], env);
  }

  spawn(program, args, env = {}) {
    const options = { cwd: this.root, encoding: 'utf8', maxBuffer: Infinity, env: { ...process.env, ...env } };
    const { status, stdout, stderr } = spawnSync(program, args, options);
    return { status, stdout, stderr, output: stdout + stderr };
  }

  /** Runs the command in this process, which is much quicker than starting one. */
  cli(...args) {
    const printed = { stdout: '', stderr: '' };
    const spies = [
      jest.spyOn(console, 'log').mockImplementation((text) => (printed.stdout += `${text}\n`)),
      jest.spyOn(console, 'error').mockImplementation((text) => (printed.stderr += `${text}\n`)),
      jest.spyOn(process.stdout, 'write').mockImplementation((text) => (printed.stdout += text)),
    ];
    process.chdir(this.root);
    try {
      const status = require('../../dist/cli/main').main(args);
      return { status, ...printed, output: printed.stdout + printed.stderr };
    } finally {
      process.chdir(ROOT);
      spies.forEach((spy) => spy.mockRestore());
    }
  }
}

export function configFile(options) {
  return { 'graphql-precompile.config.json': JSON.stringify(options) };
}

export function printText(text) {
  return print(parse(text, { allowLegacyFragmentVariables: true }));
}

/** The definitions and the source text must both say what `text` says. */
export function expectDocument(document, text) {
  expect(print(document)).toBe(printText(text));
  expect(printText(document.loc.source.body)).toBe(printText(text));
  expect(document.loc).toMatchObject({ start: 0, end: document.loc.source.body.length });
}

export function namesIn(document) {
  return document.definitions.map((definition) => definition.name?.value);
}

/** Shows what a process printed, if it failed. */
export function expectSuccess({ status, output }) {
  expect(status === 0 ? '' : `Exit ${status}: ${output}`).toBe('');
}
