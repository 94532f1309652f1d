import type { LinkedDocument } from '../link/documents';
import type { NamedEntry } from '../persist/printManifest';

/** A document that is checked and transformed, and ready for any output. */
export interface FinalDocument extends LinkedDocument {
  readonly persisted?: NamedEntry;
  /** JSON properties beside `definitions`, such as `documentId`. */
  readonly extras?: Readonly<Record<string, unknown>>;
  /** A JSON value that stands in for the document. */
  readonly replacement?: { readonly value: unknown };
}
