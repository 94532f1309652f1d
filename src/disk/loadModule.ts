import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import { fail, messageOf } from '../diagnostics/problem';
import { decodeLeniently, isUtf16 } from './decode';
import { FileCache, MIB } from './FileCache';

const loadedBefore = new Set<string>();
let copies = 0;

const modules = new FileCache({ capacity: 4 * MIB }, (file, bytes) => {
  const { text } = decodeLeniently(file, bytes);
  try {
    const exported = isUtf16(bytes) ? runCommonJs(file, text) : requireAfresh(file, text);
    return hasDefaultExport(exported) ? exported.default : exported;
  } catch (error) {
    const [, line = 1, column = 1] =
      /^:(\d+)(?::(\d+))?/.exec(String((error as Error).stack).split(file)[1] ?? '') ?? [];
    fail({ file, code: text, line: Number(line), column: Number(column) }, `Loading failed: ${messageOf(error)}`);
  }
});

/** Runs a config or hook module, again whenever it has changed, and gives its default export. */
export function loadModule(file: string): unknown {
  return modules.read(file);
}

function requireAfresh(file: string, text: string): unknown {
  const load = createRequire(file);
  // The first load shares Node's instance with whoever else required the module.
  const isFirst = !loadedBefore.has(file);
  loadedBefore.add(file);
  if (isFirst) return load(file);
  if (!/^\s*export\s/m.test(text)) {
    delete load.cache[load.resolve(file)];
    return load(file);
  }
  // Node never forgets an ES module, so a copy under a new name stands in.
  const copy = `${file}.${process.pid}-${copies++}.mjs`;
  writeFileSync(copy, text);
  try {
    return load(copy);
  } finally {
    rmSync(copy);
  }
}

/** Node itself reads only UTF-8. */
function runCommonJs(file: string, text: string): unknown {
  const module = { exports: {} };
  const run = compileFunction(text, ['module', 'exports', 'require', '__filename', '__dirname'], { filename: file });
  run(module, module.exports, createRequire(file), file, dirname(file));
  return module.exports;
}

function hasDefaultExport(exported: unknown): exported is { default: unknown } {
  return typeof exported === 'object' && exported !== null && 'default' in exported;
}
