const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { globSync } = require('tinyglobby');
const { installTools } = require('../scripts/download');
const { RESOLVE, peregrine } = require('../scripts/peregrine');
const { writeLargeApp } = require('./support/largeApp');
const { compare, inFreshProcess, mapValues, writeProject } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const CONTENDERS = { 'Not compiled': 'none', 'babel-plugin-graphql-tag': 'peer', 'Ours, `"lazy"`': 'ours' };

/** Vite takes no JSX in `.js` files, so that is compiled beforehand. */
function writeStorefront() {
  const { root, entries, hooks } = peregrine();
  const files = globSync(['lib/**/*.js', '!**/__*__/**'], { cwd: root }).map((file) => {
    const code = fs.readFileSync(path.join(root, file), 'utf8');
    return [file, /<\/|\/>/.test(code) ? esbuild.transformSync(code, { loader: 'jsx' }).code : code];
  });
  const copy = writeProject('storefront', {
    'package.json': '{ "main": "lib/index.js" }',
    ...Object.fromEntries(files),
  });
  // It imports itself by name.
  fs.mkdirSync(path.join(copy, 'node_modules/@magento'));
  fs.symlinkSync(copy, path.join(copy, 'node_modules/@magento/peregrine'));
  return { root: copy, entries: [...entries, ...hooks].map((file) => path.join(copy, path.relative(root, file))) };
}

function measure(title, input) {
  const tools = installTools('vite', ['vite@8']);
  const run = (contender, name) => () => {
    const result = inFreshProcess('viteProcess.js', { tools, contender, ...input });
    assert.equal(result.hasTags, contender === 'none', `${name} is wrong about tags`);
    return result;
  };
  const rows = compare(7, mapValues(CONTENDERS, run));
  printTable(title, { cpuMs: 'CPU, ms', wallMs: 'Wall, ms' }, rows);
  const [none, peer, ours] = Object.values(rows).map(({ cpuMs }) => cpuMs);
  return { rows, overNone: ours / none, overPeer: ours / peer };
}

/** What a user waits for. The peer validates nothing, so neither do we here. */
function benchVite() {
  const root = writeLargeApp({ hasSchema: false });
  const app = { root, entries: [path.join(root, 'src/main.ts')] };
  const large = measure('A Vite build of the large app', app);
  const storefront = measure('A Vite build of the storefront', {
    ...writeStorefront(),
    resolve: RESOLVE,
    options: { output: 'lazy', resolve: RESOLVE },
  });
  measure("A cold start of Vite's dev server on the large app", { ...app, serves: true });
  printBars([
    ['The large app / not compiled', large.overNone, 1.6],
    ['The large app / babel-plugin-graphql-tag', large.overPeer, 0.55],
    ['The storefront / not compiled', storefront.overNone, 2],
    ['The storefront / babel-plugin-graphql-tag', storefront.overPeer, 0.5],
  ]);
  return large.rows;
}

module.exports = benchVite;
