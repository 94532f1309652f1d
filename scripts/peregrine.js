// Magento's PWA Studio, as real input for the tests and the benchmark.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { globSync } = require('tinyglobby');
const { download } = require('./download');

const PROJECT = path.join(__dirname, '..');

/** As in its own webpack config, the Commerce edition of a module wins. */
const RESOLVE = { extensions: ['.ee.js', '.js'] };

/** A copy that is outside `node_modules`, where adapters take it for the project's own code. */
function checkOut() {
  const folder = path.join(PROJECT, '.downloads/storefront');
  if (fs.existsSync(folder)) return path.join(folder, 'peregrine');
  const source = download('@magento/peregrine', '15.7.3');
  const draft = fs.mkdtempSync(`${folder}-`);
  fs.cpSync(source, path.join(draft, 'peregrine'), { recursive: true });
  // It imports itself by name, and our output imports us.
  fs.mkdirSync(path.join(draft, 'node_modules/@magento'), { recursive: true });
  fs.symlinkSync('../../peregrine', path.join(draft, 'node_modules/@magento/peregrine'));
  fs.symlinkSync('../../..', path.join(draft, 'node_modules/babel-plugin-graphql-precompile'));
  fs.renameSync(draft, folder);
  return path.join(folder, 'peregrine');
}

function peregrine() {
  const root = checkOut();
  const list = (pattern) => globSync(pattern, { cwd: root, absolute: true }).sort();
  const entries = list('lib/**/*.gql*.js');
  const scripts = list('lib/**/*.js').filter((file) => !/__(tests|mocks)__/.test(file));

  const fragmentModules = scripts.filter((file) => /PriceSummary.queries/.test(file));
  return {
    root,
    entries,
    modules: [...entries, ...fragmentModules],
    hooks: scripts.filter((file) => /talons.*[/\\]use\w+\.js$/.test(file)),
  };
}

/** One minified CommonJS file that exports an array of the entries' namespaces. `compiled` has code by path. */
async function bundle({ root, entries }, compiled) {
  const imports = entries.map((file, index) => `import * as m${index} from ${JSON.stringify(file)};`);
  const plugin = {
    name: 'compiled',
    setup(build) {
      build.onResolve({ filter: /peregrine\/lib\/util$/ }, () => ({ path: 'util', namespace: 'stub' }));
      build.onLoad({ filter: /./, namespace: 'stub' }, () => ({ contents: 'export class BrowserPersistence {}' }));
      build.onLoad({ filter: /\.js$/ }, ({ path: file }) => (file in compiled ? { contents: compiled[file] } : null));
    },
  };
  const { outputFiles } = await esbuild.build({
    stdin: {
      contents: `${imports.join('\n')}\nexport default [${entries.map((_, index) => `m${index}`)}];`,
      resolveDir: root,
    },
    absWorkingDir: PROJECT,
    alias: { '@apollo/client': 'graphql-tag', 'babel-plugin-graphql-precompile/runtime': './dist/esm/index.js' },
    resolveExtensions: [...RESOLVE.extensions, '.mjs'],
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [plugin],
    bundle: true,
    minify: true,
    format: 'cjs',
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

/** Every export of the bundle's modules, and every member of a default export, that passes `isWanted`. */
function exportedValues(code, isWanted = (value) => value?.kind === 'Document') {
  const module = { exports: {} };
  // graphql-tag warns that the two editions of a module name their fragments alike.
  new Function('module', 'exports', 'console', code)(module, module.exports, { warn() {} });
  return module.exports.default.flatMap((exports) => {
    const grouped = typeof exports.default === 'object' ? Object.values(exports.default) : [];
    return [...Object.values(exports), ...grouped].filter(isWanted);
  });
}

module.exports = { RESOLVE, peregrine, bundle, exportedValues };
