import type { Missing } from '../diagnostics/problem';
import type { SourceText } from '../document/sourceText';
import type { DocumentSite } from '../find/sites';

/**
 * What kind of object a member was read from, which decides who could change that member.
 * - `frozen`: nobody.
 * - `literal`: whoever gets hold of it.
 * - `callable`: a function or a class, such as a component. It is handed around all the time, and not to be edited.
 * - `exports`: a CommonJS module's, which is trusted in the same way.
 * - `foreign`: made by code that we have not seen, as by `memo(Card)`.
 */
export type Holder = 'frozen' | 'literal' | 'callable' | 'exports' | 'foreign';

interface Held {
  /** The objects on the way to this value, from the innermost outwards. */
  readonly holders?: readonly Holder[];
  /** Set if it comes through circular barrels. */
  readonly isCircular?: boolean;
}

export interface TextValue extends Held {
  readonly kind: 'text';
  readonly text: SourceText;
  /** Set when the value is a number, for which `+` means something else. */
  readonly number?: number;
  /** Whether any of it is written in another module, so that a copy could go stale. */
  readonly isImported: boolean;
}

export interface ListValue extends Held {
  readonly kind: 'list';
  readonly items: readonly Value[];
  /** Whether it may hold more than `items` at run time. */
  readonly isOpen: boolean;
}

export interface ExportValue extends Held {
  readonly kind: 'file';
  readonly file: string;
  readonly name: string;
  /** Another tool turns the file into a module, and may make anything of it, such as text. */
  readonly isLeftToBundler?: boolean;
}

export interface UnknownValue extends Held {
  readonly kind: 'unknown';
  /** Completes "This value is not known at build time: …". */
  readonly reason: string;
  readonly missing?: Missing;
  /** Set when the code that makes the object gives it no such member. */
  readonly isAbsent?: boolean;
  /** Set when a module has no such export, so that no bundler could have taken that module. */
  readonly isMissingExport?: boolean;
}

/** What an expression is known to be, without running anything. */
export type Value = TextValue | ListValue | ExportValue | UnknownValue | (Held & { kind: 'tag'; site: DocumentSite });

export function unknown(reason: string): UnknownValue {
  return { kind: 'unknown', reason };
}

export const NOT_CONSTANT = unknown('it is not a constant, a document or an import of one');

export function absent(name: string | undefined): UnknownValue {
  return { kind: 'unknown', reason: `there is no "${name}"`, isAbsent: true };
}

export function isAbsent(value: Value): boolean {
  return value.kind === 'unknown' && value.isAbsent === true;
}

/** Notes the kind of object from which `keys` were read to get the value. */
export function heldBy(holder: Holder, keys: readonly string[], value: Value): Value {
  const holders = value.holders?.slice(0, keys.length) ?? [];
  holders[keys.length - 1] = holder;
  return { ...value, holders };
}

export function holdsDocument(value: Value): boolean {
  return value.kind === 'list' ? value.items.some(holdsDocument) : value.kind === 'tag' || value.kind === 'file';
}

export function asImported(value: Value): Value {
  if (value.kind === 'list') return { ...value, items: value.items.map(asImported) };
  return value.kind === 'text' ? { ...value, isImported: true } : value;
}
