const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { PROJECT, compare, writeProject } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const OURS = [path.join(PROJECT, 'dist/cli/bin.js'), 'manifest', '--format', 'apollo', '--out', 'ours.json'];
const APOLLO = [path.join(PROJECT, 'node_modules/@apollo/generate-persisted-query-manifest/cli.js')];

/** Modules of ten operations each, which share fragments from other modules. */
function writeSources(operations) {
  const files = {};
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

function command(args, cwd) {
  return () => {
    const start = performance.now();
    const preload = ['--require', require.resolve('./support/printMemory')];
    const { status, stderr, output } = spawnSync(process.execPath, [...preload, ...args], {
      cwd,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    assert.equal(status, 0, String(stderr));
    return { processMs: performance.now() - start, memoryMb: Number(output[3]) };
  };
}

function benchManifest() {
  const [small, large] = [1000, 10_000].map(writeSources);
  const rows = compare(15, {
    "Apollo's generator, 1,000 operations": command(APOLLO, small),
    'Ours, 1,000 operations': command(OURS, small),
    'Ours, 10,000 operations': command(OURS, large),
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
