import { REGISTER_RANGE } from '../project/nodeHooks';
import { basename, join } from 'node:path';
import { findFiles } from '../disk/glob';
import { isFile } from '../disk/stat';
import { readScriptText } from '../javascript/parseScript';
import type { Options } from '../options/Options';
import { PACKAGE_NAME } from '../resolve/ownPackage';
import { readPackageJson, type PackageJson } from '../resolve/packages';
import { ambiguousFinding, type Finding } from './Finding';

// What a project's package.json says of its client, its build tool and its test runner.

interface Tool {
  /** The packages that show that it is used. The first is also the word for it in a script. */
  readonly packages: readonly string[];
  /** Its config's name, without the ending. */
  readonly config?: string;
  /** The entry to import there, and the name to import. */
  readonly imports?: readonly [entry: string, name: string];
  readonly lines: string;
}

const PLUGIN = ['vite', 'graphqlPrecompile'] as const;
const ESBUILD_PLUGIN = ['esbuild', 'graphqlPrecompile'] as const;
const IN_PLUGINS = 'plugins: [graphqlPrecompile()], // beside your own';
const IN_VITE = 'vite: { plugins: [graphqlPrecompile()] },';
const WRAPPED = 'EXPORT withGraphql(config); // around what you export now';
const RULE = `{ test: /\\.(graphql|gql|[cm]?[jt]sx?)$/, enforce: 'pre', loader: '${PACKAGE_NAME}/webpack' }`;
const IN_RULES = `${RULE}, // in module.rules`;
const AFTER_TYPES = `{ test: /\\.[cm]?tsx?$/, enforce: 'post', loader: '${PACKAGE_NAME}/webpack' }, // for ts-loader`;

/** A framework comes before the bundler that it brings. */
const BUILD_TOOLS: readonly Tool[] = [
  { packages: ['next'], config: 'next.config', imports: ['next', 'withGraphql'], lines: WRAPPED },
  {
    packages: ['nuxt'],
    config: 'nuxt.config',
    imports: PLUGIN,
    lines: `${IN_VITE}\nnitro: { rollupConfig: { plugins: [graphqlPrecompile()] } },`,
  },
  { packages: ['astro'], config: 'astro.config', imports: PLUGIN, lines: IN_VITE },
  {
    packages: ['expo', 'react-native', 'metro'],
    config: 'metro.config',
    imports: ['metro', '{ withGraphql }'],
    lines: WRAPPED,
  },
  {
    packages: ['react-scripts'],
    lines: `import { gql, loader } from '${PACKAGE_NAME}/macro'; // in place of your client's gql`,
  },
  { packages: ['vite'], config: 'vite.config', imports: PLUGIN, lines: IN_PLUGINS },
  {
    packages: ['@rsbuild/core'],
    config: 'rsbuild.config',
    lines: `tools: { rspack: { module: { rules: [${RULE}] } } },`,
  },
  { packages: ['@rspack/core'], config: 'rspack.config', lines: IN_RULES },
  { packages: ['webpack'], config: 'webpack.config', lines: IN_RULES },
  {
    packages: ['tsup'],
    config: 'tsup.config',
    imports: ESBUILD_PLUGIN,
    lines: 'esbuildPlugins: [graphqlPrecompile()],',
  },
  { packages: ['tsdown'], config: 'tsdown.config', imports: PLUGIN, lines: IN_PLUGINS },
  {
    packages: ['rollup'],
    config: 'rollup.config',
    imports: PLUGIN,
    lines: 'plugins: [graphqlPrecompile()], // before your own',
  },
  {
    packages: ['esbuild'],
    imports: ESBUILD_PLUGIN,
    lines: 'plugins: [graphqlPrecompile()], // in the options of build()',
  },
  { packages: ['@babel/cli', '@babel/core'], config: 'babel.config', lines: '"plugins": ["graphql-precompile"]' },
];

const TEST_RUNNERS: readonly Tool[] = [
  { packages: ['vitest'], config: 'vitest.config', imports: PLUGIN, lines: IN_PLUGINS },
  { packages: ['jest', 'jest-expo'], config: 'jest.config', imports: ['jest', '{ withGraphql }'], lines: WRAPPED },
];

function packageJsonOf(cwd: string): PackageJson {
  return readPackageJson(join(cwd, 'package.json'));
}

export function dependenciesOf(cwd: string): Set<string> {
  const { dependencies, devDependencies, peerDependencies, optionalDependencies } = packageJsonOf(cwd);
  return new Set(
    [dependencies, devDependencies, peerDependencies, optionalDependencies].flatMap((each) => Object.keys(each ?? {})),
  );
}

export function isLibrary(cwd: string): boolean {
  const json = packageJsonOf(cwd);
  return ['exports', 'module', 'types', 'peerDependencies', ...(json.private ? [] : ['files'])].some(
    (key) => key in json,
  );
}

export function usesTypeScript(cwd: string): boolean {
  return dependenciesOf(cwd).has('typescript') || isFile(join(cwd, 'tsconfig.json'));
}

export function persistForClient(cwd: string): Finding {
  const names = [...dependenciesOf(cwd)];
  const answers: Options[] = [];
  if (names.some((name) => /^(?:@apollo\/client|apollo-(?:client|angular|boost)|@nuxtjs\/apollo)$/.test(name))) {
    answers.push({ persist: { format: 'apollo' } });
  }
  if (names.some((name) => /^@?urql(?:\/|$)/.test(name))) answers.push({ persist: { client: 'urql' } });
  return answers.length > 1
    ? ambiguousFinding('the ids, since there are two clients', answers)
    : { options: answers[0] ?? { persist: true } };
}

/** The lines to add, one paragraph for each tool. */
export function setUpLines(cwd: string): string[] {
  const names = dependenciesOf(cwd);
  const isUsed = ({ packages }: Tool) => packages.some((name) => names.has(name));
  const scripts = JSON.stringify(packageJsonOf(cwd).scripts ?? {});
  const used = BUILD_TOOLS.filter(isUsed);
  const bundler = used.find(({ packages: [name] }) => new RegExp(`[" ]${name}[" ]`).test(scripts)) ?? used[0];
  // Vitest reads Vite's config if it has none of its own, and create-react-app runs the macro in tests too.
  const isCovered = (runner: Tool) =>
    runner.imports === PLUGIN
      ? bundler?.config === 'vite.config' && !configOf(runner, cwd)
      : bundler?.packages[0] === 'react-scripts';
  const runners = TEST_RUNNERS.filter((runner) => isUsed(runner) && !isCovered(runner));
  const withNode = `node --import ${PACKAGE_NAME}/register`;
  return [
    bundler
      ? describe(bundler, cwd)
      : `No build tool is in package.json. With none, run this on Node ${REGISTER_RANGE}:\n  ${withNode} your-script.js`,
    ...runners.map((runner) => describe(runner, cwd)),
    ...(/node [^"&]*--test\b/.test(scripts) ? [`In the script that runs node --test:\n  ${withNode} --test`] : []),
  ];
}

function configOf({ config }: Tool, cwd: string): string | undefined {
  const patterns = config === 'babel.config' ? ['babel.config.*', '.babelrc*'] : [`${config}.*`];
  return config && findFiles({ cwd, patterns }, { dot: true })[0];
}

function describe(tool: Tool, cwd: string): string {
  const { packages, config, imports, lines } = tool;
  const file = configOf(tool, cwd);
  const text = file ? readScriptText(file) : '';
  if (file && /^(?!\s*\/\/).*graphql-precompile(?:\/\w+)?["']/m.test(text)) {
    return `${basename(file)} uses graphql-precompile already.`;
  }
  const isCommonJs = file ? text.includes('module.exports') : /^(?:metro|jest)/.test(config ?? '');
  const source = `'${PACKAGE_NAME}/${imports?.[0]}'`;
  const head = imports
    ? [isCommonJs ? `const ${imports[1]} = require(${source});` : `import ${imports[1]} from ${source};`]
    : [];
  const body = lines.replace('EXPORT', isCommonJs ? 'module.exports =' : 'export default').split('\n');
  if (lines === IN_RULES && dependenciesOf(cwd).has('ts-loader')) body.push(AFTER_TYPES);
  const newFile = config === 'babel.config' ? '.babelrc' : `${config}.${isCommonJs ? 'cjs' : 'mjs'}`;
  const where = file
    ? `In ${basename(file)}`
    : config
      ? `In ${newFile}, or wherever the config of ${packages[0]} is`
      : `For ${packages[0]}`;
  return [`${where}:`, ...head, ...body].join('\n  ');
}
