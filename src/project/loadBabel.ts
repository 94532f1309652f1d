import type * as BabelCore from '@babel/core';

/** Babel 8 has only the `Sync` spellings of these, which Babel 7 has too, though not its types. */
type FullBabel = typeof BabelCore & {
  loadPartialConfigSync: typeof BabelCore.loadPartialConfig;
  loadOptionsSync: typeof BabelCore.loadOptions;
};

/** The project's Babel, to ask it about the project's config. Undefined if there is none. */
export function loadBabel(): FullBabel | undefined {
  try {
    require.resolve('@babel/core');
  } catch {
    return undefined;
  }
  return require('@babel/core') as FullBabel;
}
