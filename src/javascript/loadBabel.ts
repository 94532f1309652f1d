import { createRequire } from 'node:module';
import type * as BabelCore from '@babel/core';

/** Babel 8 has only the `Sync` spellings of these, which Babel 7 has too, though not its types. */
export type FullBabel = typeof BabelCore & {
  loadPartialConfigSync: typeof BabelCore.loadPartialConfig;
  loadOptionsSync: typeof BabelCore.loadOptions;
};

/** The project's Babel, for code that Babel itself did not call. */
export function loadBabel(): FullBabel {
  return require('@babel/core') as FullBabel;
}

export const WITHOUT_CONFIG = { configFile: false, babelrc: false, browserslistConfigFile: false } as const;

interface Parser {
  parse(code: string, options: BabelCore.ParserOptions): BabelCore.types.File;
}

let parser: Parser | undefined;

/** The parser of the project's Babel. Going through `parseSync` would resolve a config for every file. */
export function loadParser(): Parser {
  return (parser ??= createRequire(require.resolve('@babel/core'))('@babel/parser') as Parser);
}
