const assert = require('node:assert/strict');
const path = require('node:path');
const { RESOLVE, peregrine } = require('../scripts/peregrine');
const { PROJECT, compare, inFreshProcess, mapValues, scratch } = require('./support/measure');
const { printTable } = require('./support/report');

const ours = (output) => [[PROJECT, { output, strip: true, resolve: RESOLVE }]];

const PLUGINS = {
  'Not compiled': [],
  'babel-plugin-graphql-tag': [[require.resolve('babel-plugin-graphql-tag'), { strip: true }]],
  'Ours, `"ast"`': ours('ast'),
  'Ours, `"lazy"`': ours('lazy'),
};

/** A whole production build with webpack, Babel's presets and the minifier. Our share is within the noise, so it has no bar. */
function benchBuild() {
  const { root, entries, hooks } = peregrine();
  const input = {
    root,
    entries: [...entries, ...hooks],
    extensions: RESOLVE.extensions,
    out: path.join(scratch, 'build'),
  };
  const rows = compare(
    7,
    mapValues(PLUGINS, (plugins, name) => () => {
      const result = inFreshProcess('webpackProcess.js', { ...input, plugins });
      assert.equal(
        result.hasTags,
        plugins.length === 0,
        `${name} should ${plugins.length > 0 ? 'leave no' : 'have'} tags`,
      );
      return result;
    }),
  );
  printTable(`A production build of ${rows['Not compiled'].modules} modules`, { buildMs: 'Whole build, ms' }, rows);
  return rows;
}

module.exports = benchBuild;
