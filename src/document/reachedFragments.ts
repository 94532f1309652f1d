import type { FragmentSpreadNode } from 'graphql';
import { lazily } from '../util/memoize';
import type { Definition } from './Definition';
import { assertSameFragment } from './merge';

/** Finds the fragment that a spread in `parent` means. */
export type FragmentResolver = (spread: FragmentSpreadNode, parent: Definition) => Definition | undefined;

export function resolverOver(definitions: readonly Definition[]): FragmentResolver {
  const fragments = lazily(() => fragmentsByName(definitions));
  return (spread) => fragments().get(spread.name.value);
}

function fragmentsByName(definitions: readonly Definition[]): Map<string | undefined, Definition> {
  const fragments = new Map<string | undefined, Definition>();
  for (const each of definitions) if (each.isFragment) fragments.set(each.name, each);
  return fragments;
}

/** `roots`, then the fragments that they reach, depth first and each once. Chains can be long, so it does not recurse. */
export function withReachedFragments(roots: readonly Definition[], resolve: FragmentResolver): Definition[] {
  const result = [...roots];
  const fragments = fragmentsByName(roots);
  const pending: [FragmentSpreadNode, Definition][] = [];
  const enqueue = (parent: Definition) => {
    for (const spread of parent.spreads.toReversed()) pending.push([spread, parent]);
  };

  roots.toReversed().forEach(enqueue);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const fragment = resolve(...next);
    if (!fragment) continue;
    const known = fragments.get(fragment.name);
    if (known) {
      assertSameFragment(known, fragment);
    } else {
      fragments.set(fragment.name, fragment);
      result.push(fragment);
      enqueue(fragment);
    }
  }
  return result;
}

/** Whether a definition spreads a fragment that is not among them. */
export function hasOpenSpreads(definitions: readonly Definition[]): boolean {
  const resolve = resolverOver(definitions);
  return definitions.some((definition) => definition.spreads.some((spread) => !resolve(spread, definition)));
}
