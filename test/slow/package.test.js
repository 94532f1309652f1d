import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { exec, install, pack } from '../support/install';
import { NAME, Project, ROOT } from '../support/project';

const PEERS = ['@babel/core@7', 'graphql@16', 'babel-plugin-macros@3', 'typescript@5.9', '@types/node@20'];

/** A repository with the working tree's files, so that uncommitted work is tested too. */
function gitUrl() {
  const { root } = new Project({}, { links: false });
  for (const file of exec('git', ['ls-files', '--cached', '--others', '--exclude-standard'], ROOT).trim().split('\n')) {
    if (fs.existsSync(path.join(ROOT, file))) fs.cpSync(path.join(ROOT, file), path.join(root, file));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Test']]) exec('git', args, root);
  return `git+${pathToFileURL(root)}`;
}

function compileAndRun(project, source, babelrc) {
  const code = `const { gql, loader } = require('${source}'); const F = loader('./f.graphql'); console.log(gql\`{ ...F } \${F}\`.loc.source.body);`;
  project.write({
    'main.js': code,
    'f.graphql': 'fragment F on T { a }',
    '.babelrc': JSON.stringify(babelrc),
    'graphql-precompile.config.json': '{ "output": "lazy" }',
  });
  project.node(['-e', "fs.writeFileSync('out.js', require('@babel/core').transformFileSync('main.js').code)"]);
  return project.node(['out.js']).output.trim();
}

function typeErrors(project, source, resolution) {
  const code = `import tag, { gql, loader } from '${source}'; import { print } from 'graphql';
    const { A } = loader('./q.graphql'); [tag\`{ a }\`, gql<{ a: 1 }>\`{ a } \${A}\`, loader('./q.graphql'), A].map(print);
    const wrong: number = gql\`{ a }\`;`;
  project.write({ 'use.ts': code });
  const module = { node10: 'commonjs', node16: 'node16', bundler: 'esnext' }[resolution];
  const flags = [
    '--strict',
    '--noEmit',
    '--esModuleInterop',
    '--target',
    'es2020',
    '--module',
    module,
    '--moduleResolution',
    resolution,
  ];
  return project.node(['node_modules/typescript/bin/tsc', ...flags, 'use.ts']).stdout.match(/^.*error TS\d+/gm);
}

describe.each([
  ['the tarball', () => pack(), NAME, `${NAME}/macro`, 'graphql-precompile'],
  ['a git URL', gitUrl, NAME, `${NAME}/macro`, 'graphql-precompile'],
  [
    'the tarball as graphql.macro',
    () => `graphql.macro@file:${pack()}`,
    'graphql.macro',
    'graphql.macro',
    'module:graphql.macro',
  ],
])('installed from %s', (_, specifier, name, macro, plugin) => {
  let project;
  beforeAll(() => {
    project = install([specifier(), ...PEERS]);
  });

  test.each([plugin, 'macros'])('compiles with %s in .babelrc', (entry) => {
    expect(compileAndRun(project, macro, { plugins: [entry] })).toBe('{...F}fragment F on T{a}');
  });

  // A git install gives the same files as the tarball, so one check of its types is enough.
  test.each(specifier === gitUrl ? ['node16'] : ['node10', 'node16', 'bundler'])(
    'has types under %s resolution',
    (resolution) => {
      expect(typeErrors(project, macro, resolution)).toEqual(['use.ts(3,11): error TS2322']);
    },
  );

  test('loads every entry by require and by import, and has its command', () => {
    const entries = Object.keys(require('../../package.json').exports)
      .filter((entry) => !/\.(?:json|graphql)$/.test(entry) && entry !== './register')
      .map((entry) => name + entry.slice(1));
    const script = `${JSON.stringify(entries)}.forEach((entry) => { require(entry); import(entry); }); import('${macro}').then(({ gql }) => console.log(typeof gql));`;
    expect(project.node(['-e', script])).toMatchObject({ status: 0, output: 'function\n' });
    expect(exec(project.path('node_modules/.bin/graphql-precompile'), ['--help'], project.root)).toContain('manifest');
  });

  test('/register loads, or on an older Node says which it needs', () => {
    expect(project.node(['--import', `${name}/register`, '-e', ''])).toMatchObject(
      require('node:module').registerHooks
        ? { status: 0, output: '' }
        : { status: 1, output: expect.stringContaining('needs Node 22.22.3+') },
    );
  });
});

test('publint and are-the-types-wrong find nothing', () => {
  const project = install(['publint@0.3', '@arethetypeswrong/cli@0.18']);
  expect(exec('node_modules/.bin/publint', ['run', pack(), '--strict'], project.root)).toContain('All good');
  const notCode = ['--exclude-entrypoints', 'client/directives.graphql'];
  expect(exec('node_modules/.bin/attw', [pack(), ...notCode], project.root)).toContain('No problems found');
});

test('the package has the manual, one compiler, and only the declarations that an entry reaches', () => {
  const files = exec('tar', ['tzf', pack()], ROOT).trim().replaceAll('package/', '').split('\n');
  const links = files
    .filter((file) => file.endsWith('.md'))
    .flatMap((page) => {
      const targets = fs.readFileSync(path.join(ROOT, page), 'utf8').match(/(?<=\]\()(?!https?:)[^)#]+/g) ?? [];
      return targets.map((target) => path.posix.join(page, '..', target));
    });
  expect([links.includes('docs/hosts.md'), links.filter((link) => !files.includes(link))]).toEqual([true, []]);
  const holdsCompiler = (file) =>
    file.endsWith('.js') && fs.readFileSync(path.join(ROOT, file), 'utf8').includes('function runPipeline');
  expect([files.filter(holdsCompiler), files.includes('dist/compile/runPipeline.d.ts')]).toEqual([
    ['dist/compiler.js'],
    false,
  ]);
});
