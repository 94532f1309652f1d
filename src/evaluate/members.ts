import type { NodePath } from '@babel/core';
import { child, children, keyOf } from '../javascript/syntax';
import { overlaps, type Use } from '../javascript/uses';
import { absent, isAbsent, unknown, type Value } from './Value';

export type Evaluate = (path: NodePath, keys?: readonly string[]) => Value;

/** A member of an object literal, or a static one of a class. Later entries win, as they do at run time. */
export function memberOf(entries: readonly NodePath[], keys: readonly string[], evaluate: Evaluate): Value {
  const [key, ...deeper] = keys;
  for (const entry of entries.toReversed()) {
    if (entry.isSpreadElement()) {
      const spread = evaluate(child(entry, 'argument'), keys);
      if (!isAbsent(spread) || !isAbsent(evaluate(child(entry, 'argument'), [key!]))) return spread;
      continue;
    }
    const name = keyOf(entry.node);
    if (name === undefined) return unknown('its object has a computed key');
    if (name !== key) continue;
    const value = entry.isTSEnumMember() ? child(entry, 'initializer') : child(entry, 'value');
    return value.node ? evaluate(value, deeper) : unknown(`"${key}" is not a plain property`);
  }
  return absent(key);
}

export function staticMembers(classPath: NodePath): NodePath[] {
  return children(classPath, 'body.body').filter(
    ({ node }) => 'static' in node && node.static && !node.type.includes('Private'),
  );
}

export function listOf(array: NodePath, keys: readonly string[], evaluate: Evaluate): Value {
  const elements = children(array, 'elements');
  const [key, ...deeper] = keys;
  if (key !== undefined) {
    const element = elements.some((each) => each.isSpreadElement()) ? undefined : elements[Number(key)];
    return element?.node ? evaluate(element, deeper) : unknown(`"${key}" is not a known element`);
  }
  let isOpen = false;
  const items = elements.flatMap((element) => {
    if (!element.node) return [unknown('its array has a hole')];
    if (!element.isSpreadElement()) return [evaluate(element)];
    const spread = evaluate(child(element, 'argument'));
    isOpen ||= spread.kind !== 'list' || spread.isOpen;
    return spread.kind === 'list' ? spread.items : [];
  });
  return { kind: 'list', items, isOpen };
}

interface Holder {
  readonly name: string;
  readonly uses: readonly Use[];
  /** The value of the member before any assignment. */
  readonly initial: () => Value;
  /** False for a component or a frozen object: those are passed around all the time, and not to be edited. */
  readonly isPlainContainer: boolean;
}

/** The member at `keys` of a variable, given all that its module does to it. */
export function memberAfterUses(
  { name, uses, initial, isPlainContainer }: Holder,
  keys: readonly string[],
  evaluate: Evaluate,
): Value {
  const related = uses.filter((use) => overlaps(use, keys));
  if (related.length === 0) return initial();
  const isWrite = ({ effect }: Use) => effect === 'assigned' || effect === 'changed';
  const replacements = related.filter((use) => isWrite(use) && use.keys.length <= keys.length);
  const changed = unknown(`"${name}" is changed after it is declared`);
  if (replacements.some((use) => use.effect === 'changed')) return changed;

  // `Card.fragments = {}; Card.fragments.a = …` is fine. Two different values for the same member are not.
  const candidates = [initial(), ...replacements.map((use) => evaluate(use.value!, keys.slice(use.keys.length)))];
  const present = candidates.filter((value, index) =>
    index === 0 && replacements.length > 0 ? value.kind !== 'unknown' : !isAbsent(value),
  );
  if (present.length > 1) return changed;
  const value = present[0] ?? candidates.at(-1)!;

  const depthOf = (use: Use) => use.keys.length + (use.effect === 'unpacked' ? 1 : 0);
  const escapes = related.filter((use) => !isWrite(use) && (isPlainContainer || use.keys.length > 0));
  if (value.kind === 'list') {
    const isEditedInside = related.some((use) => isWrite(use) && use.keys.length > keys.length);
    return isEditedInside || escapes.some((use) => depthOf(use) <= keys.length) ? { ...value, isOpen: true } : value;
  }
  if (value.kind === 'text') {
    return escapes.some((use) => depthOf(use) < keys.length)
      ? unknown(`"${name}" is passed to code that could change it`)
      : value;
  }
  return value;
}
