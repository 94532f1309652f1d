const fs = require('node:fs');
const path = require('node:path');
const { buildSchema } = require('graphql');
const { installTools } = require('../scripts/download');
const { seededOperations } = require('../scripts/seededOperations');
const { githubSchema } = require('./support/githubSchema');
const { CLI, compare, wholeProcess, writeProject } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const TSC = require.resolve('typescript/bin/tsc');
const CODEGEN = ['graphql@16', '@graphql-codegen/cli@7.4.6', '@graphql-codegen/typescript-operations@7.0.3'];
const CONFIG = { 'graphql-precompile.config.json': '{ "schema": "schema.graphql", "types": true }' };

/** Both tools leave a file alone that is up to date, so each run starts without their output. */
function fromScratch(args, cwd) {
  const run = wholeProcess(args, cwd);
  return () => {
    for (const name of fs.readdirSync(path.join(cwd, 'src'))) {
      if (name.endsWith('.ts')) fs.rmSync(path.join(cwd, 'src', name));
    }
    return run();
  };
}

function githubProject(count) {
  const sdl = githubSchema();
  const operations = seededOperations(buildSchema(sdl, { assumeValid: true }), { seed: 1, count });
  const codegen = {
    schema: 'schema.graphql',
    documents: 'src/*.graphql',
    config: { assumeValid: true },
    generates: { 'src/theirs.ts': { plugins: ['typescript-operations'] } },
  };
  return writeProject(`github${count}`, {
    ...CONFIG,
    'schema.graphql': sdl,
    'codegen.json': JSON.stringify(codegen),
    ...Object.fromEntries(operations.map((text, index) => [`src/q${index}.graphql`, text])),
  });
}

/** 5,000 calls in 100 modules, each with a read of its result. */
function macroProject(isExplicit) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    target: 'es2020',
    types: [],
  };
  const files = {
    ...CONFIG,
    'schema.graphql': 'type Query { item(id: ID!): Item! } type Item { id: ID!, name(width: Int): String! }',
    'tsconfig.json': JSON.stringify({ include: ['src'], compilerOptions }),
    'src/run.ts': 'export declare function run<R, V>(document: { __apiType?: (variables: V) => R }, variables: V): R;',
  };
  for (let module = 0; module < 100; module++) {
    const names = Array.from({ length: 50 }, (_, index) => `Q${module}_${index}`);
    const calls = names.map((name) => {
      const text = `\`query ${name}($id: ID!) { item(id: $id) { id name${name}: name } }\``;
      const call = isExplicit ? `gql<Types.${name}Query, Types.${name}QueryVariables>${text}` : `gql(${text})`;
      return `export const ${name}: string = run(${call}, { id: 1 }).item.name${name};\n`;
    });
    files[`src/m${module}.ts`] =
      `import { gql } from 'babel-plugin-graphql-precompile/macro';\nimport type * as Types from './graphql-types';\nimport { run } from './run';\n${calls.join('')}`;
  }
  const cwd = writeProject(`macro${isExplicit}`, files);
  wholeProcess([CLI, 'types'], cwd)();
  return wholeProcess([TSC], cwd);
}

function benchTypes() {
  const tools = installTools('codegen', CODEGEN);
  const [small, large] = [500, 5000].map(githubProject);
  fs.symlinkSync(path.join(tools, 'node_modules/@graphql-codegen'), path.join(small, 'node_modules/@graphql-codegen'));
  const rows = compare(3, {
    '`@graphql-codegen/cli`, 500 operations': fromScratch(
      [path.join(tools, 'node_modules/@graphql-codegen/cli/cjs/bin.js'), '--config', 'codegen.json'],
      small,
    ),
    'Ours, 500 operations': fromScratch([CLI, 'types'], small),
    'Ours, 5,000 operations': fromScratch([CLI, 'types'], large),
    '`tsc`, 5,000 tags with explicit types': macroProject(true),
    '`tsc`, 5,000 macro calls': macroProject(false),
  });
  printTable('Types', { processMs: 'Whole process, ms', memoryMb: 'Peak memory, MB' }, rows);
  const [codegen, ours, tenfold, explicit, inferred] = Object.values(rows);
  printBars([
    ['Time / the code generator', ours.processMs / codegen.processMs, 0.55],
    ['Memory / the code generator', ours.memoryMb / codegen.memoryMb, 0.7],
    ['Time for 10 × the operations', tenfold.processMs / ours.processMs, 12],
    ['Memory for 10 × the operations', tenfold.memoryMb / ours.memoryMb, 12],
    ['`tsc` on macro calls / with explicit types', inferred.processMs / explicit.processMs, 1.25],
  ]);
}

module.exports = benchTypes;
