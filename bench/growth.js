const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { CLI, PROJECT, compare, inFreshProcess, wholeProcess, writeProject } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const HEAD = "import { gql } from '@apollo/client';\n";
const MIB = 1024 * 1024;
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/** 300 fragments among other code in one script, and 100 modules that use three each. */
function sharedScript(isByName) {
  const component = (index) =>
    `export const F${index} = gql\`fragment F${index} on Item { id name owner { id } }\`;\n` +
    times(
      10,
      (each) => `export function view${index}_${each}(item) { return format(item.name, [${each}].map(String)); }\n`,
    ).join('');
  const files = {
    'parts.js': HEAD + times(300, component).join(''),
    'graphql-precompile.config.json': JSON.stringify(isByName ? { fragments: 'parts.js' } : {}),
  };
  for (let module = 0; module < 100; module++) {
    const names = times(3, (offset) => `F${module * 3 + offset}`);
    const imports = isByName ? '' : `import { ${names} } from './parts';\n`;
    const holes = isByName ? '' : names.map((name) => `\${${name}}`).join(' ');
    files[`q${module}.js`] =
      `${HEAD}${imports}export const Q = gql\`query Q${module} { item { ${names.map((name) => `...${name}`)} } } ${holes}\`;\n`;
  }
  return wholeProcess([CLI, 'check'], writeProject(`shared${isByName}`, files));
}

/** Each module interpolates the next, and all are compiled, the first one first. */
function chain(length) {
  const module = (index) =>
    index + 1 < length
      ? `${HEAD}import { F as NEXT } from './m${index + 1}';\nexport const F = gql\`fragment F${index} on Item { id ...F${index + 1} } \${NEXT}\`;\n`
      : `${HEAD}export const F = gql\`fragment F${index} on Item { id }\`;\n`;
  const files = Object.fromEntries(times(length, (index) => [`m${index}.js`, module(index)]));
  const cwd = writeProject(`chain${length}`, files);
  const input = { cwd, files: Object.keys(files).map((file) => path.join(cwd, file)), plugins: [PROJECT] };
  return () => ({ processMs: inFreshProcess('babelProcess.js', input).babelMs });
}

/** Each fragment has a module of its own, and a module that imports it through one `export *` module. */
function barrel(count) {
  const files = { 'parts/index.js': times(count, (index) => `export * from './f${index}';\n`).join('') };
  for (let index = 0; index < count; index++) {
    files[`parts/f${index}.js`] = `${HEAD}export const F${index} = gql\`fragment F${index} on Item { id }\`;\n`;
    files[`pages/q${index}.js`] =
      `${HEAD}import { F${index} } from '../parts';\nexport const Q = gql\`query Q${index} { item { ...F${index} } } \${F${index}}\`;\n`;
  }
  const cwd = writeProject(`barrel${count}`, files);
  const input = { cwd, files: Object.keys(files).map((file) => path.join(cwd, file)), options: { persist: true } };
  return () => ({ processMs: inFreshProcess('adapterProcess.js', input).coldMs });
}

/** Every file is 15.9 MiB. Each output must compile it in a 2 GB heap, or refuse it by a limit. */
function largeFiles() {
  const fill = (make) => {
    const parts = [];
    for (let size = 0; size < 15.9 * MIB; size += parts.at(-1).length) parts.push(make(parts.length));
    return parts.join('');
  };
  const texts = {
    'Described types': fill(
      (index) =>
        `"""${'Some words about this type. '.repeat(20)}"""\ntype T${index} { id: ID!, next(first: Int): [T0] }\n`,
    ),
    'Small queries': fill((index) => `query Q${index}($id: ID!) {\n  item(id: $id) {\n    id\n    name\n  }\n}\n`),
    'One query of one-letter fields': `{${fill(() => 'a b c d e f g h ')}}`,
  };
  console.log('\n### A 15.9 MiB file in a 2 GB heap\n\n| | `"ast"` | `"lazy"` | `"string"` |\n|---|---|---|---|');
  for (const [index, [name, text]] of Object.entries(texts).entries()) {
    const cwd = writeProject(`large${index}`, {
      'q.graphql': text,
      'main.js': "export { default } from './q.graphql';",
    });
    const cells = ['ast', 'lazy', 'string'].map((output) => {
      const input = JSON.stringify({ cwd, files: [path.join(cwd, 'main.js')], plugins: [[PROJECT, { output }]] });
      const start = performance.now();
      const args = ['--max-old-space-size=2048', require.resolve('./support/babelProcess.js')];
      const { status, stderr } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
      assert.ok(status === 0 || /over the limit/.test(stderr), `${name}, "${output}": ${stderr.slice(0, 500)}`);
      return `${status === 0 ? 'Compiles' : 'Refused'} in ${((performance.now() - start) / 1000).toFixed(1)} s`;
    });
    console.log(`| ${name} | ${cells.join(' | ')} |`);
  }
}

function benchGrowth() {
  const rows = compare(3, {
    '`check`, 300 fragments imported': sharedScript(false),
    '`check`, 300 fragments found by name': sharedScript(true),
    'A chain of 50 modules': chain(50),
    'A chain of 500 modules': chain(500),
    'A chain of 1,000 modules': chain(1000),
    'A barrel of 300 fragments': barrel(300),
    'A barrel of 3,000 fragments': barrel(3000),
  });
  printTable('Growth', { processMs: 'Time, ms' }, rows);
  const [imported, byName, short, long, , narrow, wide] = Object.values(rows).map(({ processMs }) => processMs);
  printBars([
    ['Fragments found by name / imported', byName / imported, 1.5],
    ['Time for 10 × the chain', long / short, 15],
    ['Time for 10 × the barrel', wide / narrow, 12],
  ]);
  largeFiles();
}

module.exports = benchGrowth;
