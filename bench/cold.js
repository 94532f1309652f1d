const assert = require('node:assert/strict');
const { print } = require('graphql');
const { installTools } = require('../scripts/download');
const { RESOLVE, bundle, exportedValues, peregrine } = require('../scripts/peregrine');
const { PROJECT, compare, inFreshProcess, mapValues } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const ours = (output) => ({ output, strip: true, resolve: RESOLVE });

/** Our own step alone: one pass in a fresh process, with all loading. */
async function benchCold() {
  const app = peregrine();
  const swcFolder = installTools('swc', ['@swc/core@1.5.7', 'graphql-tag-swc-plugin@1.1.0']);
  const babel = (plugins) => (more) => inFreshProcess('babelProcess.js', { files: app.modules, plugins, ...more });
  const adapter = (input) => (more) => inFreshProcess('adapterProcess.js', { files: app.modules, ...input, ...more });
  const contenders = {
    'Babel alone': babel([]),
    'babel-plugin-graphql-tag': babel([[require.resolve('babel-plugin-graphql-tag'), { strip: true }]]),
    'Our plugin, `"ast"`': babel([[PROJECT, ours('ast')]]),
    'Our plugin, `"lazy"`': babel([[PROJECT, ours('lazy')]]),
    'graphql-tag-swc-plugin': adapter({ swcFolder, options: { strip: true } }),
    'Our `/vite`, `"ast"`': adapter({ options: ours('ast') }),
    'Our `/vite`, `"lazy"`': adapter({ options: ours('lazy') }),
  };

  // This also lets SWC cache its compiled plugin, as it would after a project's first build.
  const printed = {};
  for (const [name, run] of Object.entries(contenders)) {
    const { code } = run({ wantsCode: true });
    assert.ok(name === 'Babel alone' || !Object.values(code).join().includes('gql`'), `${name} left a tag`);
    if (/^(?:Our|Babel)/.test(name)) printed[name] = exportedValues(await bundle(app, code)).map(print);
  }
  mapValues(printed, (texts, name) => assert.deepEqual(texts, printed['Babel alone'], `${name} gives other documents`));

  const rows = compare(15, contenders);
  printTable(`A cold pass over ${app.modules.length} modules`, { coldMs: 'Cold pass, ms' }, rows);
  const [alone, , ast, lazy, swc, , viteLazy] = Object.values(rows).map(({ coldMs }) => coldMs);
  printBars([
    ['`"lazy"` / Babel alone', lazy / alone, 1.8],
    ['`"ast"` / Babel alone', ast / alone, 1.9],
    ['`"lazy"` through an adapter / the SWC plugin', viteLazy / swc, 0.55],
  ]);
  return rows;
}

module.exports = benchCold;
