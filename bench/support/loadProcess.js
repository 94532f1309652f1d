// Loads a bundle, then reads the definitions of every document in it.
const fs = require('node:fs');

const { file } = JSON.parse(fs.readFileSync(0, 'utf8'));
const start = performance.now();
const modules = require(file).default;
const loadMs = performance.now() - start;

let definitions = 0;
for (const exports of modules) {
  for (const value of [...Object.values(exports), ...Object.values(exports.default ?? {})]) {
    if (value?.kind === 'Document') definitions += value.definitions.length;
  }
}
const readMs = performance.now() - start;
console.log(JSON.stringify({ loadMs, readMs, definitions }));
