// A small overhead drowns in the noise between processes, so one process makes passes with and without the plugin in turn.
const fs = require('node:fs');
const babel = require('@babel/core');
const { BABEL_OPTIONS, median } = require('./basics');

const { files, plugins } = JSON.parse(fs.readFileSync(0, 'utf8'));
const contenders = [[], plugins];
const sources = files.map((file) => [file, fs.readFileSync(file, 'utf8')]);

function timePass(side) {
  const start = performance.now();
  for (const [filename, source] of sources) {
    babel.transformSync(source, {
      ...BABEL_OPTIONS,
      filename,
      parserOpts: { plugins: ['jsx'] },
      plugins: contenders[side],
    });
  }
  return performance.now() - start;
}

const ratios = Array.from({ length: 81 }, (_, round) => {
  const times = [];
  for (const side of round % 2 ? [0, 1] : [1, 0]) times[side] = timePass(side);
  return times[1] / times[0];
});
console.log(JSON.stringify({ ratio: median(ratios) }));
