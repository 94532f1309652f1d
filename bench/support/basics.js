/** No presets, so that only parsing, the plugin and printing are timed. */
const BABEL_OPTIONS = { babelrc: false, configFile: false, browserslistConfigFile: false, compact: false };

function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

module.exports = { BABEL_OPTIONS, median };
