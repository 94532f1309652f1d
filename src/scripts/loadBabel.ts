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
