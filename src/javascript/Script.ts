import type * as BabelCore from '@babel/core';
import type { NodePath, types as t } from '@babel/core';
import type { Place } from '../diagnostics/place';

/** The part of Babel's API that we use. A plugin and a macro are handed it, and so share the host's copy. */
export type Babel = Pick<typeof BabelCore, 'types' | 'template'>;

/** A parsed JavaScript or TypeScript module. */
export interface Script {
  readonly babel: Babel;
  readonly file: string;
  readonly code: string;
  readonly program: NodePath<t.Program>;
}

export function placeAt({ file, code }: Script, node: t.Node): Place {
  const { line = 1, column = 0 } = node.loc?.start ?? {};
  return { file, code, line, column: column + 1 };
}
