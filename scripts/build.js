const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { globSync } = require('tinyglobby');
const { bin, exports: entries } = require('../package.json');
const { configSchema } = require('./configSchema');

const root = path.join(__dirname, '..');

/** The entries of the one bundle, whose parts still run on first need. Loading a hundred files would take much longer. */
const BUNDLED = [
  'index',
  'macro',
  'config',
  'api',
  'babel/fresh/printSitesModule',
  ...['esbuild', 'jest', 'metro', 'next', 'register', 'typesWorker', 'vite', 'webpack'].map((name) => `hosts/${name}`),
  ...['bin', 'main'].map((name) => `cli/${name}`),
];

const NAMED_EXPORTS = {
  index: 'gql, loader',
  config: 'defineConfig, editorConfig',
  api: 'check, manifest, verify, compat, types',
  'hosts/jest': 'createTransformer, canInstrument, getCacheKey, process, withGraphql',
  'hosts/metro': 'createTransformer, transform, getCacheKey, withGraphql',
};

/** These run in users' servers, configs, tests and browsers, and must not bring the compiler along. */
const STANDALONE = ['server/index', 'transforms/index', 'babel/notCompiled', 'babel/fresh/freshUnderJest'];

function tsc(...args) {
  const { status } = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...args], {
    cwd: root,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(1);
}

function write(file, content) {
  fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
  fs.writeFileSync(
    path.join(root, file),
    typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`,
  );
}

/** The runtime goes to browsers, so it is built as ES2015, in both module formats. */
function buildRuntime() {
  tsc('-p', 'src/runtime', '--outDir', 'dist/runtime');
  tsc('-p', 'src/runtime', '--outDir', 'dist/esm', '--module', 'ES2015', '--moduleResolution', 'Bundler');
  write('dist/esm/package.json', { type: 'module', sideEffects: false });

  // Adapters put this copy into server bundles, which may be installed without the parser's package.
  const license = fs.readFileSync(path.join(root, 'node_modules/@0no-co/graphql.web/LICENSE.md'), 'utf8');
  esbuild.buildSync({
    absWorkingDir: root,
    entryPoints: ['dist/esm/index.js'],
    outfile: 'dist/esm/withParser.js',
    bundle: true,
    format: 'esm',
    banner: { js: `/*! Includes @0no-co/graphql.web.\n\n${license}*/` },
  });
}

async function buildCompiler() {
  const shared = {
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    logLevel: 'warning',
  };
  // Their text is copied into users' modules, so they have to stay exactly as tsc wrote them.
  const keepHelpers = {
    name: 'keep-helpers',
    setup: (build) =>
      build.onResolve({ filter: /\/runtime\/helpers$/ }, () => ({ path: './runtime/helpers.js', external: true })),
  };
  const contents = BUNDLED.map((name) => `exports['${name}'] = () => require('./src/${name}');`).join('\n');
  await esbuild.build({
    ...shared,
    stdin: { contents, resolveDir: root },
    outfile: 'dist/compiler.js',
    plugins: [keepHelpers],
  });
  for (const name of BUNDLED) {
    const up = '../'.repeat(name.split('/').length - 1) || './';
    const head = `dist/${name}.js` === bin['graphql-precompile'] ? '#!/usr/bin/env node\n' : '';
    write(`dist/${name}.js`, `${head}module.exports = require('${up}compiler.js')['${name}']();\n`);
  }
  await esbuild.build({
    ...shared,
    entryPoints: STANDALONE.map((name) => `src/${name}.ts`),
    outbase: 'src',
    outdir: 'dist',
  });
  fs.chmodSync(path.join(root, bin['graphql-precompile']), 0o755);

  // Node finds the named exports of a CommonJS module by scanning for text like this.
  for (const [name, members] of Object.entries(NAMED_EXPORTS)) {
    fs.appendFileSync(path.join(root, `dist/${name}.js`), `0 && (module.exports = { ${members} });\n`);
  }

  // Jest's cache outlives an upgrade, and scripts that 0.1.0 compiled require this path.
  write('dist/plugin/freshUnderJest.js', "module.exports = require('../babel/fresh/freshUnderJest.js');\n");
}

/** Removes the declarations that no entry reaches. */
function pruneDeclarations() {
  const named = JSON.stringify(entries).match(/(?<=")[^"]+\.d\.ts/g);
  const reached = new Set(named.map((file) => path.join(root, file)));
  for (const file of reached) {
    for (const [, source] of fs
      .readFileSync(file, 'utf8')
      .matchAll(/(?:from |import\(|require\()['"](\.[^'"]+?)(?:\.js)?['"]/g)) {
      reached.add(path.join(file, '..', `${source}.d.ts`));
    }
  }
  for (const file of globSync('dist/**/*.d.ts', { cwd: root })) {
    if (!reached.has(path.join(root, file))) fs.rmSync(path.join(root, file));
  }
}

/** Jest 27, webpack 4 and TypeScript's "node" resolution ignore "exports" and look for a folder. */
function writeEntryFolders() {
  for (const [name, entry] of Object.entries(entries)) {
    const commonjs = entry.import ? entry.default : entry;
    if (name === '.' || !commonjs.default?.startsWith('./dist/')) continue;
    write(`${name}/package.json`, {
      main: `.${commonjs.default}`,
      module: entry.import && `.${entry.import.default}`,
      types: `.${commonjs.types}`,
    });
  }
}

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
tsc('--emitDeclarationOnly');
buildRuntime();
pruneDeclarations();
write('config.schema.json', configSchema());
writeEntryFolders();
buildCompiler().catch(() => (process.exitCode = 1));
