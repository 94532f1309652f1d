import { overlaps, type Use } from '../javascript/uses';
import type { Evaluate } from './members';
import { holdsDocument, isAbsent, unknown, type Holder, type Value } from './Value';

export interface Subject {
  /** How errors refer to it. */
  readonly name: string;
  /** The member that is asked for, and its value before any of the uses. */
  readonly keys: readonly string[];
  readonly initial: Value;
  readonly uses: readonly Use[];
  /** Set where a tag cannot be left to run time. Then other modules are taken not to change what this one exports. */
  readonly trustsImporters: boolean;
}

/**
 * A member's value, if all that its module does is proved to leave that value alone.
 * Text is folded into the query, so the proof for it is strict. A document is merged as it is at run time.
 */
export function afterUses({ name, keys, initial, uses, trustsImporters }: Subject, evaluate: Evaluate): Value {
  const subject = name === 'this' ? 'its object, through "this",' : `"${name}"`;
  const related = uses.filter((use) => overlaps(use, keys));
  const isWrite = ({ effect }: Use) => effect === 'assigned' || effect === 'changed';
  const replacements = related.filter((use) => isWrite(use) && use.keys.length <= keys.length);
  const value = replacements.length > 0 ? assignedOnce(initial, replacements, keys, evaluate) : initial;
  if (!value) return unknown(`${subject} is changed after it is declared`);
  if (value.kind === 'unknown' && !value.isAbsent) return value;

  const isDocument = holdsDocument(value);
  const holders = Array.from(keys, (_, depth): Holder => value.holders?.[keys.length - 1 - depth] ?? 'foreign');
  const isText = !isDocument && value.kind !== 'unknown';
  if (isText) {
    const isPlain = replacements.length === 0 && !holders.includes('callable') && !holders.includes('exports');
    if (holders.includes('foreign') || !(isPlain || trustsImporters)) {
      return unknown(`${subject} is not an object literal that is proved to stay as it is`);
    }
  }

  const isHarmless = ({ effect, keys: { length: depth } }: Use): boolean => {
    const isOpaque = (holder?: Holder) => holder !== undefined && holder !== 'literal' && holder !== 'frozen';
    // An object of components, such as `Author = { Small, Large }`, counts as a component.
    const isComponent = isDocument ? holders.slice(depth).some(isOpaque) : isOpaque(holders[depth]);
    if (effect === 'exported') return isDocument || trustsImporters;
    if (effect === 'invoked') return isComponent;
    return isComponent ? !isText : isDocument && (effect === 'stored' || effect === 'memberCalled');
  };
  const exposures = related.filter((use) => !isWrite(use) && !isHarmless(use));
  const exposure = exposures.find((use) => holders.slice(use.keys.length).some((holder) => holder !== 'frozen'));
  if (exposure) {
    const how = exposure.effect === 'exported' ? 'is exported, so another module' : 'is passed to code that';
    return unknown(`${subject} ${how} could change it`);
  }
  if (value.kind !== 'list') return value;
  const isFlat = value.items.every(({ kind }) => kind !== 'list');
  const isEdited =
    related.some((use) => isWrite(use) && use.keys.length > keys.length) ||
    exposures.some((use) => use.keys.length <= keys.length || !isFlat);
  return isEdited ? { ...value, isOpen: true } : value;
}

/** `Card.fragments = {}; Card.fragments.a = …` gives one value. Undefined if the member has more than one. */
function assignedOnce(initial: Value, writes: readonly Use[], keys: readonly string[], evaluate: Evaluate) {
  if (writes.some(({ value }) => !value)) return undefined;
  const assigned = writes.map(({ value, keys: { length } }) => {
    const member = evaluate(value!, keys.slice(length));
    return { ...member, holders: member.holders?.slice(0, keys.length - length) };
  });
  const candidates = [initial, ...assigned];
  const [value = assigned.at(-1)!, another] = candidates.filter((candidate) => !isAbsent(candidate));
  if (another || value === initial) return undefined;
  return { ...value, holders: Object.assign([], ...candidates.map(({ holders }) => holders)) as Holder[] };
}
