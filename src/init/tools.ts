// The lines to add for a project's build tool and its test runner.
import { basename, join } from 'node:path';
import { findFiles } from '../disk/glob';
import { isOutside, relativePath } from '../disk/paths';
import { readScriptText } from '../javascript/parseScript';
import { closedToolOf } from '../project/closedTools';
import { REGISTER_RANGE } from '../project/nodeHooks';
import { PACKAGE_NAME } from '../resolve/ownPackage';
import { dependenciesOf, readPackageJson } from '../resolve/packages';
import { oldToolsNotes } from './oldTools';
import { majorOf, versionNotes } from './packageFacts';

interface Tool {
  /** The packages that show that it is used. The first is also the word for it in a script. */
  readonly packages: readonly string[];
  /** Set if this holds for one major version alone. */
  readonly major?: number;
  /** Its config's name, without the ending. */
  readonly config?: string;
  /** The entry to import there, and the name to import. */
  readonly imports?: readonly [entry: string, name: string];
  readonly lines: string;
  /** A whole config, for a project that has none. */
  readonly whole?: readonly [file: string, text: string];
  /** What else the user has to do. */
  readonly then?: string;
}

const PLUGIN = ['vite', 'graphqlPrecompile'] as const;
const ESBUILD_PLUGIN = ['esbuild', 'graphqlPrecompile'] as const;
const IN_PLUGINS = 'plugins: [graphqlPrecompile()], // beside your own';
const IN_VITE = 'vite: { plugins: [graphqlPrecompile()] },';
const WRAPPED = 'EXPORT withGraphql(config); // around what you export now';
const RULE = `{ test: /\\.(graphql|gql|[cm]?[jt]sx?)$/, enforce: 'pre', loader: '${PACKAGE_NAME}/webpack' }`;
const IN_RULES = `${RULE}, // in module.rules`;
const AFTER_TYPES = `{ test: /\\.[cm]?tsx?$/, enforce: 'post', loader: '${PACKAGE_NAME}/webpack' }, // for ts-loader`;

const IN_BABEL = '"plugins": ["graphql-precompile"]';

/** A framework comes before the bundler that it brings. */
const BUILD_TOOLS: readonly Tool[] = [
  { packages: ['next'], config: 'next.config', imports: ['next', 'withGraphql'], lines: WRAPPED },
  {
    packages: ['nuxt'],
    major: 2,
    config: 'nuxt.config',
    lines: `build: { babel: { ${IN_BABEL} } }, // beside your own`,
  },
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
  { packages: ['@vue/cli-service'], config: 'babel.config', lines: IN_BABEL },
  {
    packages: ['parcel'],
    config: 'babel.config',
    lines: IN_BABEL,
    whole: ['.babelrc', `{ ${IN_BABEL} }`],
  },
  {
    packages: ['@nestjs/cli'],
    config: 'webpack.config',
    lines: `${IN_RULES}\n${AFTER_TYPES}`,
    whole: [
      'webpack.config.js',
      `const rules = [\n  ${RULE},\n  ${AFTER_TYPES}\n];\nmodule.exports = (given) => ({ ...given, module: { rules: [...given.module.rules, ...rules] } });`,
    ],
    then: 'Then give --webpack to nest build and nest start, since tsc takes no plugin. That needs the package ts-loader.',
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
  { packages: ['@babel/cli', '@babel/core'], config: 'babel.config', lines: IN_BABEL },
];

const TEST_RUNNERS: readonly Tool[] = [
  { packages: ['vitest'], config: 'vitest.config', imports: PLUGIN, lines: IN_PLUGINS },
  { packages: ['jest', 'jest-expo'], config: 'jest.config', imports: ['jest', '{ withGraphql }'], lines: WRAPPED },
];

/** The lines to add, one paragraph for each tool. In a monorepo, the packages that have operations have the tools. */
export function setUpLines(cwd: string, packages: readonly string[]): string[] {
  const hasTool = (folder: string) =>
    closedToolOf(folder) ??
    BUILD_TOOLS.find(({ packages: names }) => names.some((name) => dependenciesOf(folder).has(name)));
  const below = packages.filter((folder) => folder !== cwd && !isOutside(cwd, folder) && hasTool(folder));
  return [
    ...(below.length === 0 || hasTool(cwd) ? linesIn(cwd) : []),
    ...below.flatMap((folder) => [`For the package ${relativePath(cwd, folder)}:`, ...linesIn(folder)]),
  ];
}

function linesIn(cwd: string): string[] {
  const names = dependenciesOf(cwd);
  const isUsed = ({ packages, major }: Tool) =>
    packages.some((name) => names.has(name) && (!major || major === majorOf(name, cwd)));
  const scripts = JSON.stringify(readPackageJson(join(cwd, 'package.json')).scripts ?? {});
  const used = BUILD_TOOLS.filter(isUsed);
  const bundler = used.find(({ packages: [name] }) => new RegExp(`[" ]${name}[" ]`).test(scripts)) ?? used[0];
  // Vitest reads Vite's config if it has none of its own, and create-react-app runs the macro in tests too.
  const isCovered = (runner: Tool) =>
    runner.imports === PLUGIN
      ? bundler?.config === 'vite.config' && !configOf(runner, cwd)
      : bundler?.packages[0] === 'react-scripts';
  const runners = TEST_RUNNERS.filter((runner) => isUsed(runner) && !isCovered(runner));
  const withNode = `node --import ${PACKAGE_NAME}/register`;
  const closed = closedToolOf(cwd);
  const withoutTool = `No build tool that we know is in package.json. With none at all, run this on Node ${REGISTER_RANGE}:\n  ${withNode} your-script.js`;
  const build = closed
    ? `${closed.name} lets no plugin see a script, so tags stay as they are, with no ids. The command check still validates them. ${closed.wayOut}`
    : bundler && describe(bundler, cwd);
  return [
    ...versionNotes(cwd),
    build ?? withoutTool,
    ...(closed ? [] : oldToolsNotes(cwd)),
    ...runners.map((runner) => describe(runner, cwd)),
    ...(/node [^"&]*--test\b/.test(scripts) ? [`In the script that runs node --test:\n  ${withNode} --test`] : []),
  ];
}

function configOf({ config }: Tool, cwd: string): string | undefined {
  const patterns = config === 'babel.config' ? ['babel.config.*', '.babelrc*'] : [`${config}.*`];
  return config && findFiles({ cwd, patterns }, { dot: true })[0];
}

function describe(tool: Tool, cwd: string): string {
  return [linesFor(tool, cwd), tool.then ?? []].flat().join('\n');
}

/** Jest refuses two configs, and JSON cannot call a function. */
function linesForJest(file: string | undefined, cwd: string): string {
  const isInPackage = !file && 'jest' in readPackageJson(join(cwd, 'package.json'));
  const move = isInPackage
    ? 'Move the value of "jest" out of package.json, into jest.base.json. Then create'
    : file
      ? `Rename ${basename(file)} to jest.base.json. Then create`
      : 'Create';
  const base = file || isInPackage ? "require('./jest.base.json')" : '{}';
  return `${move} jest.config.cjs:\n  const { withGraphql } = require('${PACKAGE_NAME}/jest');\n  module.exports = withGraphql(${base});`;
}

function linesFor(tool: Tool, cwd: string): string {
  const { packages, config, imports, lines, whole } = tool;
  const file = configOf(tool, cwd);
  if (config === 'jest.config' && (!file || file.endsWith('.json'))) return linesForJest(file, cwd);
  if (whole && !file) return [`Create ${whole[0]}:`, ...whole[1].split('\n')].join('\n  ');
  const text = file ? readScriptText(file) : '';
  if (file && /^(?!\s*\/\/).*graphql-precompile(?:\/\w+)?["']/m.test(text)) {
    return `${basename(file)} uses graphql-precompile already.`;
  }
  const isCommonJs = file ? text.includes('module.exports') : config === 'metro.config';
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
