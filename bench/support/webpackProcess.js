// One production build with no cache, timed from the start of the process.
const fs = require('node:fs');
const path = require('node:path');
const webpack = require('webpack');
const { BABEL_OPTIONS } = require('./basics');

const { root, entries, extensions, plugins, out } = JSON.parse(fs.readFileSync(0, 'utf8'));
const imports = entries.map((file, index) => `export * as m${index} from ${JSON.stringify(file)};`);
fs.mkdirSync(out, { recursive: true });
fs.writeFileSync(path.join(out, 'entry.js'), imports.join('\n'));

const presets = [
  [require.resolve('@babel/preset-env'), { targets: 'chrome 80' }],
  require.resolve('@babel/preset-react'),
];
const isBundled = /^(?:[./]|\w:|@magento\/peregrine|@0no-co|babel-plugin-graphql-precompile)/;

webpack(
  {
    mode: 'production',
    context: root,
    entry: path.join(out, 'entry.js'),
    output: { path: out, library: { type: 'commonjs2' } },
    resolve: { extensions: [...extensions, '.json'] },
    // The storefront's dependencies are not installed. Leaving them out makes our share of the build larger.
    externals: ({ request }, done) => done(null, isBundled.test(request) ? undefined : `commonjs ${request}`),
    module: {
      rules: [
        {
          test: /\.js$/,
          include: root,
          loader: require.resolve('babel-loader'),
          options: { ...BABEL_OPTIONS, presets, plugins },
        },
      ],
    },
  },
  (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
    const buildMs = performance.now();
    const hasTags = /\.gql\)?`/.test(fs.readFileSync(path.join(out, 'main.js'), 'utf8'));
    console.log(JSON.stringify({ buildMs, hasTags, modules: stats.compilation.modules.size }));
  },
);
