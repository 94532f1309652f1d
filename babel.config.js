// Only the tests go through this config. The package itself is built by tsc.
module.exports = {
  presets: [['@babel/preset-env', { targets: { node: 'current' } }]],
};
