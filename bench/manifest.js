const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { CLI, PROJECT, compare, wholeProcess, writeProject } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const OURS = [CLI, 'manifest', '--format', 'apollo', '--out', 'ours.json'];
const APOLLO = [path.join(PROJECT, 'node_modules/@apollo/generate-persisted-query-manifest/cli.js')];

/** Modules of ten operations each, which share fragments from other modules. */
function writeSources(operations) {
  const files = { 'graphql-precompile.config.json': '{ "persist": { "format": "apollo" } }' };
  const head = "import { gql } from '@apollo/client';\n";
  for (let index = 0; index < 20; index++) {
    files[`src/f${index}.js`] =
      `${head}export const F = gql\`fragment F${index} on Item { id name owner { id login } }\`;\n`;
  }
  for (let module = 0; module < operations / 10; module++) {
    const tags = Array.from({ length: 10 }, (_, index) => {
      const selection = `item(id: $id) { ...F${module % 20} labels(first: ${index}) { nodes { id name } } }`;
      return `export const Q${index} = gql\`query Q${module}_${index}($id: ID!) { ${selection} } \${F}\`;\n`;
    });
    files[`src/q${module}.js`] = `${head}import { F } from './f${module % 20}';\n${tags.join('')}`;
  }
  return writeProject(`operations${operations}`, files);
}

function benchManifest() {
  const [small, large] = [1000, 10_000].map(writeSources);
  const rows = compare(15, {
    "Apollo's generator, 1,000 operations": wholeProcess(APOLLO, small),
    'Ours, 1,000 operations': wholeProcess(OURS, small),
    'Ours, 10,000 operations': wholeProcess(OURS, large),
  });
  const read = (name) => JSON.parse(fs.readFileSync(path.join(small, name), 'utf8'));
  assert.deepEqual(read('ours.json'), read('persisted-query-manifest.json'));

  printTable('Manifest', { processMs: 'Whole process, ms', memoryMb: 'Peak memory, MB' }, rows);
  const [apollo, ours, tenfold] = Object.values(rows);
  printBars([
    ["Time / Apollo's generator", ours.processMs / apollo.processMs, 0.5],
    ["Memory / Apollo's generator", ours.memoryMb / apollo.memoryMb, 1],
    ['Time for 10 × the operations', tenfold.processMs / ours.processMs, 12],
    ['Memory for 10 × the operations', tenfold.memoryMb / ours.memoryMb, 12],
  ]);
}

module.exports = benchManifest;
