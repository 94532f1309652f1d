// One whole run of Vite 8: a production build, or a dev server that is asked for every module once. Packages are external.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { pathToFileURL } = require('node:url');

const { tools, root, entries, contender, options, resolve, serves } = JSON.parse(fs.readFileSync(0, 'utf8'));
const PACKAGE = /^(?!.*precompile|@magento\/peregrine|\w:)[\w@]/;

const PLUGINS = {
  none: () => [],
  ours: () => require('../../dist/hosts/vite')(options),
  peer: () => ({
    name: 'peer',
    enforce: 'pre',
    transform: {
      filter: { code: 'gql`' },
      handler: (code, filename) =>
        require('@babel/core').transformSync(code, {
          filename,
          configFile: false,
          babelrc: false,
          parserOpts: { plugins: filename.endsWith('.tsx') ? ['typescript', 'jsx'] : [] },
          plugins: [[require.resolve('babel-plugin-graphql-tag'), { strip: true }]],
        }).code,
    },
  }),
};

async function build(vite, config) {
  const rolldownOptions = { input: entries, external: [PACKAGE, /\.css$/], preserveEntrySignatures: 'strict' };
  const { output } = await vite.build({ ...config, build: { write: false, rolldownOptions } });
  return output.map(({ code }) => code);
}

async function serve(vite, config) {
  const packages = {
    name: 'packages',
    enforce: 'pre',
    resolveId: (id) => (PACKAGE.test(id) ? `/@package/${id}` : null),
  };
  const server = await vite.createServer({
    ...config,
    plugins: [...config.plugins, packages],
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, preTransformRequests: false },
  });
  const files = fs.readdirSync(path.join(root, 'src'), { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const results = await Promise.all(files.map((file) => server.transformRequest(`/src/${file}`)));
  await server.close();
  return results.map(({ code }) => code);
}

async function main() {
  const vite = await import(pathToFileURL(createRequire(`${tools}/package.json`).resolve('vite')).href);
  const config = { root, resolve, configFile: false, logLevel: 'error', plugins: [PLUGINS[contender]()] };
  const codes = await (serves ? serve : build)(vite, config);
  const { user, system } = process.cpuUsage();
  const hasTags = codes.some((code) => /[\w$]`\s+(?:query|mutation|fragment) /.test(code));
  console.log(JSON.stringify({ cpuMs: (user + system) / 1000, wallMs: performance.now(), hasTags }));
}

main();
