import { fail, theOtherOne } from '../diagnostics/problem';
import type { Definition } from './Definition';

/** Keeps the first of each fragment. Two different fragments of one name are an error. */
export function mergeDefinitions(definitions: readonly Definition[]): readonly Definition[] {
  if (definitions.length < 2) return definitions;
  const fragments = new Map<string | undefined, Definition>();
  return definitions.filter((definition) => {
    if (!definition.isFragment) return true;
    const first = fragments.get(definition.name);
    if (first) assertSameFragment(first, definition);
    else fragments.set(definition.name, definition);
    return !first;
  });
}

export function assertSameFragment(first: Definition, second: Definition): void {
  if (first.equals(second)) return;
  fail(
    'unique-fragment-names',
    first.place(),
    `There are two different fragments named "${first.name}". Rename one of them.`,
    theOtherOne(second.place()),
  );
}
