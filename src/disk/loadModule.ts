import { createRequire } from 'node:module';
import type * as Jiti from 'jiti' with { 'resolution-mode': 'require' };
import { fail, messageOf } from '../diagnostics/problem';
import { decodeLeniently, isUtf16 } from './decode';
import { FileCache, MIB } from './FileCache';

const loadedBefore = new Set<string>();

const modules = new FileCache({ capacity: 4 * MIB }, (file, bytes) => {
  const { text } = decodeLeniently(file, bytes);
  // Node is quickest, and shares its instance with whoever else required the module.
  // But it never forgets an ES module, reads only UTF-8, and may not know TypeScript.
  const suitsNode = !loadedBefore.has(file) && !isUtf16(bytes) && !/\.[cm]?ts$/.test(file);
  loadedBefore.add(file);
  try {
    const exported = suitsNode ? requireOrEvaluate(file, text) : evaluate(file, text);
    return hasDefaultExport(exported) ? exported.default : exported;
  } catch (error) {
    const [, line = 1, column = 1] =
      /^:(\d+)(?::(\d+))?/.exec(String((error as Error).stack).split(file)[1] ?? '') ?? [];
    fail(
      'invalid-option',
      { file, fileText: text, line: Number(line), column: Number(column) },
      `Loading failed: ${messageOf(error)}`,
    );
  }
});

/** Runs a config or hook module, again whenever it has changed, and gives its default export. */
export function loadModule(file: string): unknown {
  return modules.read(file);
}

function requireOrEvaluate(file: string, text: string): unknown {
  try {
    return createRequire(file)(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_REQUIRE_ESM') throw error;
    return evaluate(file, text);
  }
}

function evaluate(filename: string, text: string): unknown {
  const { createJiti } = require('jiti') as typeof Jiti;
  const jiti = createJiti(filename, { fsCache: false, interopDefault: false });
  return jiti.evalModule(text, { filename, forceTranspile: true });
}

function hasDefaultExport(exported: unknown): exported is { default: unknown } {
  return typeof exported === 'object' && exported !== null && 'default' in exported;
}
