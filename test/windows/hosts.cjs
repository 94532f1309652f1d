const assert = require('node:assert/strict');
const { test } = require('node:test');
const { createApp, NAME, succeeds } = require('./app.cjs');

const FILES = {
  'src/parts/card.graphql': 'fragment Card on T {\r\n  before\r\n}',
  'src/books.graphql': '#import "./parts/card.graphql"\r\nquery Books { ...Card }',
  'src/loaded.js': `import { loader } from '${NAME}/macro';\r\nexport const LOADED = loader('./books.graphql');`,
};
const tagsFrom = (source) => `import { gql } from '${source}';
  import { LOADED } from './loaded';
  const SHELF = gql\`query Shelf { a }\`;`;
const report = (other) =>
  `console.log([SHELF.documentId, LOADED.documentId, 'one module:' + (LOADED === ${other})].join());`;
const MAIN = `${tagsFrom('graphql-tag')} import BOOKS from './books.graphql'; ${report('BOOKS')}`;
const MACRO_MAIN = `${tagsFrom(`${NAME}/macro`)} import { loader } from '${NAME}/macro'; ${report("loader('./books.graphql')")}`;

const webpack = (rule) => ({
  'build.js': `require('webpack')({
    mode: 'development', context: process.cwd(), entry: './src/main.js', cache: { type: 'filesystem' }, module: { rules: [${rule}] },
  }, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
    require('./dist/main.js');
  });`,
});
const babelLoader = (plugin) =>
  webpack(
    `{ test: /src.\\w+\\.js$/, loader: 'babel-loader', options: { cacheDirectory: true, plugins: ['${plugin}'] } }`,
  );
const ESBUILD = {
  'build.js': `require('esbuild').build({
    absWorkingDir: process.cwd(), entryPoints: ['src/main.js'], bundle: true, sourcemap: true, outdir: 'dist', plugins: [require('${NAME}/esbuild')()],
  }).then(() => require('./dist/main.js'));`,
};
const JEST = {
  'babel.config.json': { presets: ['@babel/env'] },
  'jest.config.js': `module.exports = require('${NAME}/jest').withGraphql({ watchman: false, cacheDirectory: '<rootDir>/.cache' });`,
  'src/main.test.js': "test('loads', () => void require('./main'));",
  'build.js': "require('jest').run(['--runInBand']);",
};

const HOSTS = {
  'the plugin': babelLoader('graphql-precompile'),
  'the macro': { ...babelLoader('macros'), 'src/main.js': MACRO_MAIN },
  'the loader': webpack(`{ test: /\\.(graphql|js)$/, enforce: 'pre', loader: '${NAME}/webpack' }`),
  '/esbuild': ESBUILD,
  '/jest': JEST,
};

for (const [name, files] of Object.entries(HOSTS)) {
  test(`${name} gives the manifest's ids, follows an edit, and has a GraphQL file once`, () => {
    const app = createApp({ output: 'lazy', persist: true }, { ...FILES, 'src/main.js': MAIN, ...files });
    for (const field of ['before', 'after']) {
      app.write({ 'src/parts/card.graphql': `fragment Card on T { ${field} }` });
      succeeds(app.cli('manifest', 'src', '--strict', '--out', 'm.json'));
      const idOf = (word) => Object.entries(app.manifest()).find(([, text]) => text.includes(word))[0];
      assert.match(succeeds(app.node('build.js')), new RegExp(`${idOf('Shelf')},${idOf(field)},one module:true`));
    }
  });
}

test("esbuild's source map names each script from the bundle's folder", () => {
  const app = createApp({}, { ...FILES, ...ESBUILD, 'src/main.js': MAIN });
  succeeds(app.node('build.js'));
  const scripts = JSON.parse(app.read('dist/main.js.map')).sources.filter((source) => source.endsWith('.js'));
  assert.deepEqual(scripts.sort(), ['../src/loaded.js', '../src/main.js']);
});
