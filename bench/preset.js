const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { buildSchema, getNamedType, isLeafType, isRequiredArgument } = require('graphql');
const { download, installTools } = require('../scripts/download');
const { seededPicker } = require('../scripts/seededOperations');
const { PROJECT, compare, mapValues, wholeProcess, writeProject } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const OPERATIONS_PER_PAGE = 3;

const PLUGINS = {
  'As generated': '',
  "With the preset's Babel optimiser": `{
    name: 'optimiser',
    enforce: 'pre',
    transform(code, filename) {
      if (!/src.(?:pages|parts)./.test(filename)) return null;
      const plugins = [[require('@graphql-codegen/client-preset').babelOptimizerPlugin, { artifactDirectory: './src/gql', gqlTagName: 'graphql' }]];
      return require('@babel/core').transformSync(code, { filename, plugins, configFile: false }).code;
    },
  }`,
  'Ours, `"lazy"`': "require('./dist/hosts/vite')({ output: 'lazy' })",
};

/** Pages on GitHub's schema. As in a dashboard, fragments nest, and each is used by several operations. */
function splitApp(pageCount) {
  const sdl = fs.readFileSync(path.join(download('@octokit/graphql-schema', '16.0.0'), 'schema.graphql'), 'utf8');
  const schema = buildSchema(sdl, { assumeValid: true });
  const pick = seededPicker(7);
  const fieldsOf = (type) => Object.values(type.getFields()).filter(({ args }) => !args.some(isRequiredArgument));
  const types = schema.getPossibleTypes(schema.getType('Node')).filter((type) => fieldsOf(type).length > 15);
  const fragments = [];

  function selections(type) {
    const leaves = fieldsOf(type).filter((field) => isLeafType(getNamedType(field.type)));
    // The latest few, so that a document's size does not grow with the app's.
    const nested = fieldsOf(type).flatMap((field) =>
      fragments
        .slice(-240)
        .filter(({ on, depth }) => on === getNamedType(field.type) && depth < 3)
        .map((fragment) => ({ field, fragment })),
    );
    const chosen = [...new Set(nested.length > 0 ? [pick(nested), pick(nested), pick(nested)] : [])];
    const lines = [
      ...new Set(Array.from({ length: 9 }, () => pick(leaves).name)),
      ...chosen.map(({ field, fragment }) => `${field.name} {\n    ...${fragment.name}\n  }`),
    ];
    return {
      text: `{\n  ${lines.join('\n  ')}\n}`,
      depth: 1 + Math.max(0, ...chosen.map(({ fragment }) => fragment.depth)),
    };
  }

  const head = "import { graphql } from '../gql';\n";
  const files = { 'schema.graphql': sdl };
  const call = (name, text) => `export const ${name} = graphql(\`\n${text}\n\`);\n`;
  for (let page = 0; page < pageCount; page++) {
    files[`src/parts/part${page}.ts`] = head;
    for (const on of [pick(types), pick(types)]) {
      const [name, { text, depth }] = [`${on.name}Part${fragments.length}`, selections(on)];
      fragments.push({ name, on, depth });
      files[`src/parts/part${page}.ts`] += call(name, `fragment ${name} on ${on.name} ${text}`);
    }
    const queries = Array.from({ length: OPERATIONS_PER_PAGE }, (_, index) => {
      const { name, on } = pick(fragments.slice(-240));
      return call(
        `q${index}`,
        `query Page${page}Q${index}($id: ID!) { node(id: $id) { ...${name} ... on ${on.name} ${selections(on).text} } }`,
      );
    });
    files[`src/pages/page${page}.ts`] =
      `import { graphql, useFragment } from '../gql';\nexport const read = useFragment;\n${queries.join('')}`;
  }
  files['src/main.ts'] =
    `globalThis.pages = [${Array.from({ length: pageCount }, (_, page) => `() => import('./pages/page${page}')`)}];`;
  for (const [index, plugin] of Object.values(PLUGINS).entries()) {
    const build = {
      outDir: `dist${index}`,
      manifest: true,
      reportCompressedSize: false,
      rolldownOptions: { input: 'src/main.ts' },
    };
    files[`vite${index}.config.mjs`] = `import { createRequire } from 'node:module';
      const require = createRequire(${JSON.stringify(path.join(PROJECT, 'package.json'))});
      export default { logLevel: 'error', plugins: [${plugin}], build: ${JSON.stringify(build)} };`;
  }
  const root = writeProject(`preset${pageCount}`, files);
  execFileSync(process.execPath, [require.resolve('../scripts/runPreset')], { cwd: root });
  return root;
}

/** The mean of what each page loads, with the chunks that it imports. */
function pageSize(root, outDir) {
  const read = (file) => fs.readFileSync(path.join(root, outDir, file), 'utf8');
  const chunks = JSON.parse(read('.vite/manifest.json'));
  const reach = (key) => [chunks[key].file, ...(chunks[key].imports ?? []).flatMap(reach)];
  const pages = Object.keys(chunks)
    .filter((key) => key.startsWith('src/pages/'))
    .filter((_, index) => index % 10 === 7);
  const sizes = pages.map((key) => {
    const texts = [...new Set(reach(key))].map(read);
    assert.ok(texts.join().includes(`Page${/\d+/.exec(key)[0]}Q0`), `${key} lacks its query`);
    return texts.reduce((sum, text) => sum + gzipSync(text).length, 0);
  });
  return sizes.reduce((sum, size) => sum + size) / sizes.length / 1000;
}

function benchPreset() {
  const vite = path.join(installTools('vite', ['vite@8']), 'node_modules/vite/bin/vite.js');
  const [app, large] = [splitApp(140), splitApp(1400)];
  const build = (root, index) => wholeProcess([vite, 'build', '-c', `vite${index}.config.mjs`], root);
  const names = Object.keys(PLUGINS);
  const times = compare(
    5,
    mapValues(PLUGINS, (_, name) => build(app, names.indexOf(name))),
  );
  const rows = mapValues(times, (row, name) => ({ ...row, pageKb: pageSize(app, `dist${names.indexOf(name)}`) }));
  Object.assign(rows, compare(1, { 'Ours, 4,200 operations': build(large, 2) }));
  rows['Ours, 4,200 operations'].pageKb = pageSize(large, 'dist2');

  const megabytes = (fs.statSync(path.join(app, 'src/gql/graphql.ts')).size / 1e6).toFixed(1);
  printTable(
    `The client preset: 420 operations, in a generated module of ${megabytes} MB`,
    { pageKb: "A page's gzip, kB", processMs: 'Whole build, ms' },
    rows,
  );
  const [generated, optimised, ours, tenfold] = Object.values(rows);
  printBars([
    ["A page's gzip / as generated", ours.pageKb / generated.pageKb, 0.1],
    ["A page's gzip / the optimiser's", ours.pageKb / optimised.pageKb, 0.15],
    ["The whole build's time / as generated", ours.processMs / generated.processMs, 1.5],
    ['Time for 10 × the operations', tenfold.processMs / ours.processMs, 12],
  ]);
  return rows;
}

module.exports = benchPreset;
