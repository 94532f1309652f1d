const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { parse, print } = require('graphql');
const { RESOLVE, bundle, exportedValues, peregrine } = require('../scripts/peregrine');
const { PROJECT, compare, inFreshProcess, mapValues, scratch } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const ours = (options) => [[PROJECT, { strip: true, resolve: RESOLVE, ...options }]];

const PLUGINS = {
  'graphql-tag at run time': [],
  'babel-plugin-graphql-tag, `strip`': [[require.resolve('babel-plugin-graphql-tag'), { strip: true }]],
  'Ours, `"ast"`, `strip`': ours({ output: 'ast' }),
  'Ours, `"ast"`, `emptyLists: false`, `strip`': ours({ output: 'ast', emptyLists: false }),
  'Ours, `"lazy"`, `strip`': ours({ output: 'lazy' }),
  'Ours, `"runtime"`, `strip`': ours({ output: 'runtime' }),
  'Ours, `"string"`, `strip`': ours({ output: 'string' }),
};

const DEFAULTS = {
  'babel-plugin-graphql-tag, no options': [require.resolve('babel-plugin-graphql-tag')],
  'Ours, no options: `"ast"`': ours({ strip: false }),
  'Ours, `"lazy"`': ours({ strip: false, output: 'lazy' }),
};

const COLUMNS = {
  minifiedKb: 'Minified, kB',
  gzipKb: 'Gzip, kB',
  loadMs: 'Load, ms',
  readMs: 'Load and read all, ms',
};

async function benchPeregrine() {
  const app = peregrine();
  const transform = (plugins, more) => inFreshProcess('babelProcess.js', { files: app.modules, plugins, ...more });
  const bundles = {};
  for (const [name, plugins] of Object.entries({ ...PLUGINS, ...DEFAULTS })) {
    bundles[name] = await bundle(app, transform(plugins, { wantsCode: true }).code);
  }
  const count = assertSameDocuments(bundles);

  const loads = compare(21, mapValues(bundles, loaderOf));
  const rows = mapValues(bundles, (code, name) => ({
    ...loads[name],
    minifiedKb: Buffer.byteLength(code) / 1000,
    gzipKb: gzipSync(code).length / 1000,
  }));
  printTable(`Peregrine: ${count} documents in ${app.modules.length} modules`, COLUMNS, rows);

  const [runTime, peer, ast, sparse, lazy] = Object.values(rows);
  printBars([
    ['`"ast"` minified size / peer', ast.minifiedKb / peer.minifiedKb, 1.05],
    ['`"ast"` gzip size / peer', ast.gzipKb / peer.gzipKb, 1.05],
    ['`"ast"` minified size / peer, `emptyLists: false`', sparse.minifiedKb / peer.minifiedKb, 0.9],
    ['`"ast"` gzip size / peer, `emptyLists: false`', sparse.gzipKb / peer.gzipKb, 1],
    ['`"ast"` load time / run time', ast.loadMs / runTime.loadMs, 0.6],
    ['`"lazy"` gzip size / peer', lazy.gzipKb / peer.gzipKb, 0.6],
    ['`"lazy"` gzip size / run time', lazy.gzipKb / runTime.gzipKb, 0.6],
    ['`"lazy"` load time / run time', lazy.loadMs / runTime.loadMs, 0.15],
    ['`"lazy"` load and read all / run time', lazy.readMs / runTime.readMs, 0.5],
  ]);
  return rows;
}

/** Speed means nothing unless the documents are right. Returns how many there are. */
function assertSameDocuments(bundles) {
  const isDocument = (value) => value?.kind === 'Document' || (typeof value === 'string' && value.includes('{'));
  const documents = mapValues(bundles, (code) => exportedValues(code, isDocument));
  const printed = mapValues(documents, (values) =>
    values.map((value) => print(typeof value === 'string' ? parse(value) : value)),
  );
  const [expected] = Object.values(printed);
  for (const [name, actual] of Object.entries(printed)) {
    // The peer always puts interpolated fragments last, which changes no result.
    const normal = (texts) => (name.startsWith('Ours') ? texts : texts.map((text) => text.split('\n\n').sort()));
    assert.deepEqual(normal(actual), normal(expected), `${name} gives other documents`);
  }
  return new Set(expected).size;
}

function loaderOf(code, name) {
  const file = path.join(scratch, `${name.replace(/\W/g, '')}.cjs`);
  fs.writeFileSync(file, code);
  return () => inFreshProcess('loadProcess.js', { file });
}

module.exports = benchPeregrine;
