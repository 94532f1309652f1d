import type * as GraphqlWeb from '@0no-co/graphql.web';
import type { Definition } from './Definition';
import { isSameNode } from './plainNode';
import { nodesOf } from './print';

/**
 * Whether the lazy runtime's parser reads `text` as graphql-js did. It is asked, not predicted:
 * besides what it rejects, it silently misreads `...onSale`, the enum value `nullable` and some block strings.
 */
export function isReadAlike(text: string, definitions: readonly Definition[]): boolean {
  const { parse } = require('@0no-co/graphql.web') as typeof GraphqlWeb;
  try {
    return isSameNode(nodesOf(definitions), parse(text, { noLocation: true }).definitions);
  } catch {
    return false;
  }
}
