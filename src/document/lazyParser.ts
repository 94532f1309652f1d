import type * as GraphqlWeb from '@0no-co/graphql.web';
import type { Definition } from './Definition';
import { isSameNode } from './plainNode';
import { nodesOf } from './print';

/**
 * Whether the lazy runtime's parser reads `text` as graphql-js did. We run that parser and compare, since
 * @0no-co/graphql.web 1.3 does more than reject some texts: it silently misreads `...onSale`, the enum value `nullable` and some block strings.
 */
export function isReadAlike(text: string, definitions: readonly Definition[]): boolean {
  const { parse } = require('@0no-co/graphql.web') as typeof GraphqlWeb;
  try {
    return isSameNode(nodesOf(definitions), parse(text, { noLocation: true }).definitions);
  } catch {
    return false;
  }
}
