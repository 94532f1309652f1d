// One cold pass of Babel over some files, with all loading.
const fs = require('node:fs');
const { BABEL_OPTIONS } = require('./basics');

const { files, plugins, cwd, wantsCode } = JSON.parse(fs.readFileSync(0, 'utf8'));
const sources = files.map((file) => [file, fs.readFileSync(file, 'utf8')]);
const options = { ...BABEL_OPTIONS, cwd };

const start = performance.now();
const babel = require('@babel/core');
babel.transformSync('', options);
const loaded = performance.now();
const code = {};
for (const [filename, source] of sources) {
  const result = babel.transformSync(source, { ...options, filename, plugins });
  if (wantsCode) code[filename] = result.code;
}
const [coldMs, babelMs] = [start, loaded].map((since) => performance.now() - since);
console.log(JSON.stringify({ coldMs, babelMs, memoryMb: process.resourceUsage().maxRSS / 1024, code }));
