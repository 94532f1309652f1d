// A small overhead drowns in the noise between processes, so each file is timed with and without the plugin in turn.
const fs = require('node:fs');
const babel = require('@babel/core');
const { BABEL_OPTIONS, median } = require('./basics');

const { files, plugins } = JSON.parse(fs.readFileSync(0, 'utf8'));
const contenders = [[], plugins];
const sources = files.map((file) => [file, fs.readFileSync(file, 'utf8')]);

const ratios = Array.from({ length: 21 }, (_, pass) => {
  const totals = [0, 0];
  for (const [index, [filename, source]] of sources.entries()) {
    for (const side of (pass + index) % 2 ? [0, 1] : [1, 0]) {
      const start = performance.now();
      babel.transformSync(source, {
        ...BABEL_OPTIONS,
        filename,
        parserOpts: { plugins: ['jsx'] },
        plugins: contenders[side],
      });
      totals[side] += performance.now() - start;
    }
  }
  return totals[1] / totals[0];
});
console.log(JSON.stringify({ ratio: median(ratios) }));
