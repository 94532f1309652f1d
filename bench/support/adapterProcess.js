// One cold pass of a tool that needs no Babel: our Vite plugin, called as Vite calls it, or SWC with its plugin.
const fs = require('node:fs');
const { createRequire } = require('node:module');

const { files, options, swcFolder, wantsCode } = JSON.parse(fs.readFileSync(0, 'utf8'));
const sources = files.map((file) => [file, fs.readFileSync(file, 'utf8')]);

function withVite() {
  const plugin = require('../../dist/hosts/vite')(options);
  const context = { addWatchFile() {}, warn: console.warn };
  return (file, source) => plugin.transform.call(context, source, file)?.code ?? source;
}

function withSwc() {
  const load = createRequire(`${swcFolder}/package.json`);
  const swc = load('@swc/core');
  const experimental = { plugins: [[load.resolve('graphql-tag-swc-plugin'), options]], cacheRoot: `${swcFolder}/.swc` };
  return (filename, source) =>
    swc.transformSync(source, { filename, swcrc: false, jsc: { target: 'es2022', experimental } }).code;
}

const start = performance.now();
const compile = swcFolder ? withSwc() : withVite();
const code = Object.fromEntries(sources.map(([file, source]) => [file, compile(file, source)]));
const coldMs = performance.now() - start;
console.log(JSON.stringify({ coldMs, code: wantsCode ? code : undefined }));
