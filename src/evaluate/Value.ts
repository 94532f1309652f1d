import type { SourceText } from '../document/sourceText';
import type { TagSite } from '../find/sites';

export interface TextValue {
  readonly kind: 'text';
  readonly text: SourceText;
  /** Set when the value is a number, for which `+` means something else. */
  readonly number?: number;
  /** Whether any of it is written in another module, so that a copy could go stale. */
  readonly isImported: boolean;
}

export interface ListValue {
  readonly kind: 'list';
  readonly items: readonly Value[];
  /** Whether it may hold more than `items` at run time. */
  readonly isOpen: boolean;
}

export interface UnknownValue {
  readonly kind: 'unknown';
  /** Completes "The value is not known at build time: …". */
  readonly reason: string;
  /** Set when the export or member surely does not exist. */
  readonly isAbsent?: boolean;
}

/** What an expression is known to be, without running anything. */
export type Value =
  | TextValue
  | ListValue
  | UnknownValue
  | { readonly kind: 'tag'; readonly site: TagSite }
  | { readonly kind: 'file'; readonly file: string; readonly name: string };

export function unknown(reason: string): UnknownValue {
  return { kind: 'unknown', reason };
}

export function absent(name: string | undefined): UnknownValue {
  return { kind: 'unknown', reason: `there is no "${name}"`, isAbsent: true };
}

export function isAbsent(value: Value): boolean {
  return value.kind === 'unknown' && value.isAbsent === true;
}

export function asImported(value: Value): Value {
  if (value.kind === 'list') return { ...value, items: value.items.map(asImported) };
  return value.kind === 'text' ? { ...value, isImported: true } : value;
}
