// Usage: npm run bench -- [section ...] [--chart docs/performance.svg]
const fs = require('node:fs');
const os = require('node:os');
const { parseArgs } = require('node:util');
const { drawChart } = require('./support/chart');

const SECTIONS = [
  'vite',
  'check',
  'apps',
  'build',
  'preset',
  'cold',
  'peregrine',
  'files',
  'growth',
  'manifest',
  'compat',
  'types',
  'server',
];

async function main() {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { chart: { type: 'string' } } });
  const unknown = positionals.find((name) => !SECTIONS.includes(name));
  if (unknown) throw new Error(`Unknown section "${unknown}". There are: ${SECTIONS.join(', ')}.`);
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  const results = {};
  for (const name of positionals.length > 0 ? positionals : SECTIONS) results[name] = await require(`./${name}`)();
  if (!values.chart) return;
  if (!results.vite || !results.peregrine) throw new Error('The chart needs the sections vite and peregrine.');
  const panels = [
    ['A Vite build of 5,000 modules, CPU ms', results.vite, 'cpuMs'],
    ['The documents alone, gzipped kB', results.peregrine, 'gzipKb'],
    ['Loading the documents, ms', results.peregrine, 'loadMs'],
  ];
  fs.writeFileSync(values.chart, drawChart(panels));
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
