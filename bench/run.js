// Usage: npm run bench -- [peregrine] [files] [manifest] [server] [--chart docs/outputs.svg]
const os = require('node:os');
const { parseArgs } = require('node:util');

const SECTIONS = ['peregrine', 'files', 'manifest', 'server'];

async function main() {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { chart: { type: 'string' } } });
  const unknown = positionals.find((name) => !SECTIONS.includes(name));
  if (unknown) throw new Error(`Unknown section "${unknown}". There are: ${SECTIONS.join(', ')}.`);
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`);
  for (const name of positionals.length > 0 ? positionals : SECTIONS) await require(`./${name}`)(values);
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
