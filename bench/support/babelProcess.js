// Transforms files in a process of its own. The first pass also pays for loading the plugin and for cold code.
const fs = require('node:fs');
const { BABEL_OPTIONS, median } = require('./basics');

const { files, plugins, cwd, wantsCode, passes = 1 } = JSON.parse(fs.readFileSync(0, 'utf8'));
const sources = files.map((file) => [file, fs.readFileSync(file, 'utf8')]);
const options = { ...BABEL_OPTIONS, cwd };

const beforeLoading = performance.now();
const babel = require('@babel/core');
babel.transformSync('', options);
const loadingMs = performance.now() - beforeLoading;

const code = {};
// A build is one pass. Later ones only show how much garbage V8 is willing to keep.
let memoryMb;
const times = Array.from({ length: passes }, () => {
  const start = performance.now();
  for (const [filename, source] of sources) {
    const result = babel.transformSync(source, { ...options, filename, plugins });
    if (wantsCode) code[filename] = result.code;
  }
  memoryMb ??= process.resourceUsage().maxRSS / 1024;
  return performance.now() - start;
});
const babelMs = median(times.slice(Math.floor(passes / 2)));
const earlyMs = median(times.slice(0, 11));
console.log(JSON.stringify({ coldMs: loadingMs + times[0], earlyMs, babelMs, memoryMb, code }));
