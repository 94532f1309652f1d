const assert = require('node:assert/strict');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { median } = require('./basics');

const PROJECT = path.join(__dirname, '../..');
const CLI = path.join(PROJECT, 'dist/cli/bin.js');

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'graphql-precompile-bench-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

/** Runs one of the scripts in this folder in a fresh process. It reads JSON and prints JSON. */
function inFreshProcess(script, input) {
  const options = {
    input: JSON.stringify(input),
    encoding: 'utf8',
    maxBuffer: Infinity,
    cwd: input.cwd,
    stdio: 'pipe',
  };
  return JSON.parse(execFileSync(process.execPath, [path.join(__dirname, script)], options));
}

/** A contender that times Node from start to exit. */
function wholeProcess(args, cwd) {
  return () => {
    const start = performance.now();
    const preload = ['--require', require.resolve('./printMemory')];
    const { status, stderr, output } = spawnSync(process.execPath, [...preload, ...args], {
      cwd,
      maxBuffer: Infinity,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    assert.equal(status, 0, `${output[1]}${stderr}`.slice(0, 2000));
    return { processMs: performance.now() - start, memoryMb: Number(output[3]) };
  };
}

/** The median of each figure for each contender. They take turns, so a slow moment hits them alike. */
function compare(rounds, contenders) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) samples[name].push(run());
  }
  return mapValues(samples, (runs) =>
    mapValues(runs[0], (first, figure) => (typeof first === 'number' ? median(runs.map((run) => run[figure])) : first)),
  );
}

function mapValues(object, change) {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));
}

/** Writes a project in which this package and the tools it is compared with can be imported. */
function writeProject(name, files) {
  const root = path.join(scratch, name);
  for (const [file, content] of Object.entries({ 'package.json': '{}', ...files })) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), content);
  }
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.symlinkSync(PROJECT, path.join(root, 'node_modules/babel-plugin-graphql-precompile'));
  for (const folder of ['node_modules/graphql', 'node_modules/graphql.macro']) {
    fs.symlinkSync(path.join(PROJECT, folder), path.join(root, folder));
  }
  return root;
}

module.exports = { CLI, PROJECT, scratch, wholeProcess, inFreshProcess, compare, mapValues, writeProject };
