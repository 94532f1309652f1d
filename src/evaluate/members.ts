import type { Path } from '../javascript/Path';
import { propertyName } from '../javascript/syntax';
import { isNumber, primitiveAt } from './constantText';
import { absent, isAbsent, unknown, type Value } from './Value';

export type Evaluate = (path: Path, keys?: readonly string[]) => Value;

/** A member of an object literal, an enum, or a class. Later entries win, as they do at run time. */
export function memberOf(entries: readonly Path[], keys: readonly string[], evaluate: Evaluate): Value {
  const [key, ...deeper] = keys;
  if (entries.some(({ node }) => propertyName(node) === '__proto__')) {
    return unknown('its object has a prototype of its own');
  }
  for (const entry of entries.toReversed()) {
    if (entry.node.type === 'SpreadElement') {
      const source = evaluate(entry.child('argument'), [key!]);
      if (!isAbsent(source)) return evaluate(entry.child('argument'), keys);
      const [holder] = source.holders ?? [];
      if (holder !== 'literal' && holder !== 'frozen') return unknown('its object has a spread that is not known');
      continue;
    }
    const name = propertyName(entry.node);
    if (name === undefined) return unknown('its object has a computed key');
    if (name !== key) continue;
    if (entry.node.type === 'TSEnumMember' && !entry.node.initializer && deeper.length === 0) {
      return countedMember(entries.slice(0, entry.index! + 1), evaluate);
    }
    const value = entry.child(entry.node.type === 'TSEnumMember' ? 'initializer' : 'value');
    return value.node ? evaluate(value, deeper) : unknown(`"${key}" is not a plain property`);
  }
  return absent(key);
}

/** The last of an enum's members, which counts on from the last one that has a value. */
function countedMember(members: readonly Path[], evaluate: Evaluate): Value {
  const from = members.findLastIndex((member) => member.child('initializer').node);
  const base = from < 0 ? undefined : evaluate(members[from]!.child('initializer'));
  if (base && !isNumber(base)) return unknown('it counts on from a value that is not a known number');
  return primitiveAt(members.at(-1)!, (base?.number ?? -1) + members.length - 1 - from, base ? [base] : []);
}

export function staticMembers(classPath: Path): Path[] {
  return classPath
    .child('body')
    .children('body')
    .filter(({ node }) => 'static' in node && node.static);
}

export function listOf(array: Path, keys: readonly string[], evaluate: Evaluate): Value {
  const elements = array.children('elements');
  if (elements.some(({ index }, position) => index !== position)) return unknown('its array has a hole');
  const [key, ...deeper] = keys;
  if (key !== undefined) {
    const isCounted = /^(?:0|[1-9]\d*)$/.test(key) && !elements.some((each) => each.is('SpreadElement'));
    const element = isCounted ? elements[Number(key)] : undefined;
    return element ? evaluate(element, deeper) : unknown(`"${key}" is not a known element`);
  }
  let isOpen = false;
  const items = elements.flatMap((element) => {
    if (element.node.type !== 'SpreadElement') return [evaluate(element)];
    const spread = evaluate(element.child('argument'));
    isOpen ||= spread.kind !== 'list' || spread.isOpen;
    return spread.kind === 'list' ? spread.items : [];
  });
  return { kind: 'list', items, isOpen };
}
