import type { Place } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import type { Reading } from '../dialects/Dialect';
import type { Definition } from '../document/Definition';

/** Definitions whose text goes into the generated code. */
export interface EmbeddedPart {
  readonly kind: 'embedded';
  readonly definitions: readonly Definition[];
}

/** An interpolation that is merged at run time, so that what it holds is in the bundle once. */
export interface ReferencePart {
  readonly kind: 'reference';
  /** Its position among the tag's interpolations. */
  readonly index: number;
  /** Only the lazy runtime can take `text`. */
  readonly holds: 'document' | 'list' | 'dynamic' | 'text';
  /** What it is known to hold. */
  readonly definitions: readonly Definition[];
  /** Whether it may be made by other code than ours, or by a package that is updated apart from this module. */
  readonly isForeign?: boolean;
  /** Set if only its fragments are taken, and it may hold more. */
  readonly isFiltered?: boolean;
}

export type Part = EmbeddedPart | ReferencePart;

export interface LinkedDocument {
  readonly parts: readonly Part[];
  /** All that the document is known to hold at run time, in order, each fragment once. */
  readonly definitions: readonly Definition[];
  /** Why it may hold more than that. */
  readonly gap?: Problem;
  /** Whether a reference may not lead to a document: another tool compiles its file, or its barrels are circular. */
  readonly isUnreliable?: boolean;
  /** For a dialect's document, what it is at run time. */
  readonly reading?: Reading;
  readonly place: () => Place;
}

export function embedded(definitions: readonly Definition[]): EmbeddedPart {
  return { kind: 'embedded', definitions };
}

/** Whether a part may be an array, or not a document at all. */
export function isUnproven(part: Part): boolean {
  return part.kind === 'reference' && (part.holds === 'list' || part.holds === 'dynamic');
}

export function embeddedDefinitions(parts: readonly Part[]): Definition[] {
  return parts.flatMap((part) => (part.kind === 'embedded' ? part.definitions : []));
}

export function selfContained(definitions: readonly Definition[], place: () => Place): LinkedDocument {
  return { parts: [embedded(definitions)], definitions, place };
}

export function operationsOf({ definitions }: LinkedDocument): Definition[] {
  return definitions.filter((definition) => definition.isOperation);
}

/** The properties that a generator wrote beside `definitions`, such as `__meta__`. */
export function extrasOf({ reading }: LinkedDocument): Readonly<Record<string, unknown>> | undefined {
  return reading?.kind === 'generated' && reading.form.kind === 'json' ? reading.form.extras : undefined;
}
