const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { bin, exports: entries } = require('../package.json');

const root = path.join(__dirname, '..');

function tsc(...args) {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...args], { cwd: root, stdio: 'inherit' });
}

function writePackageJson(folder, content) {
  fs.mkdirSync(path.join(root, folder), { recursive: true });
  fs.writeFileSync(path.join(root, folder, 'package.json'), `${JSON.stringify(content, null, 2)}\n`);
}

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
tsc();
fs.chmodSync(path.join(root, bin['graphql-precompile']), 0o755);

// The runtime goes to browsers, so it is built again as ES2015, in both module formats.
tsc('-p', 'src/runtime', '--outDir', 'dist/runtime');
tsc('-p', 'src/runtime', '--outDir', 'dist/esm', '--module', 'ES2015', '--moduleResolution', 'Bundler');
// Adapters put this copy into server bundles, which may be installed without the parser's package.
const parserLicense = fs.readFileSync(path.join(root, 'node_modules/@0no-co/graphql.web/LICENSE.md'), 'utf8');
esbuild.buildSync({
  absWorkingDir: root,
  entryPoints: ['dist/esm/index.js'],
  outfile: 'dist/esm/withParser.js',
  bundle: true,
  format: 'esm',
  banner: { js: `/*! Includes @0no-co/graphql.web.\n\n${parserLicense}*/` },
});
writePackageJson('dist/esm', { type: 'module', sideEffects: false });

// Jest 27, webpack 4 and TypeScript's "node" resolution ignore "exports" and look for a folder.
for (const [name, entry] of Object.entries(entries)) {
  const commonjs = entry.import ? entry.default : entry;
  if (name === '.' || !commonjs.default?.startsWith('./dist/')) continue;
  writePackageJson(name, {
    main: `.${commonjs.default}`,
    module: entry.import && `.${entry.import.default}`,
    types: `.${commonjs.types}`,
  });
}

// Jest's cache outlives an upgrade, and scripts that 0.1.0 compiled require this path.
fs.mkdirSync(path.join(root, 'dist/plugin'));
fs.writeFileSync(
  path.join(root, 'dist/plugin/freshUnderJest.js'),
  "module.exports = require('../babel/fresh/freshUnderJest.js');\n",
);
