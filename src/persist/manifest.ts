import { locatorFor, type Place } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { decode } from '../disk/decode';
import { FileCache, MIB } from '../disk/FileCache';
import { parseJson } from '../disk/json';
import { isRecord } from '../util/isRecord';

export const MANIFEST_FORMATS = ['flat', 'apollo', 'persistgraphql'] as const;
export type ManifestFormat = (typeof MANIFEST_FORMATS)[number];
export type DocumentId = string | number;

export interface ManifestEntry {
  readonly id: DocumentId;
  readonly text: string;
}

export interface Manifest {
  readonly format: ManifestFormat;
  readonly entries: readonly ManifestEntry[];
}

export interface ManifestFile extends Manifest {
  readonly file: string;
}

export const APOLLO_HEADER = { format: 'apollo-persisted-query-manifest', version: 1 };
const NOT_A_MANIFEST = "This is not a manifest. Expected { id: text }, { text: id } or version 1 of Apollo's format.";

const manifests = new FileCache({ capacity: 64 * MIB }, (file, bytes) => {
  const parsed = parseManifest(parseJson(file, decode(file, bytes)));
  return 'entries' in parsed
    ? { ...parsed, file }
    : fail('invalid-manifest', placeOfEntry(file, parsed.id), parsed.fault);
});

/** Only for the places of problems. */
const texts = new FileCache({ capacity: 16 * MIB }, (file, bytes) => {
  const text = decode(file, bytes);
  return { text, locate: locatorFor(file, text) };
});

export function readManifest(file: string): ManifestFile {
  return manifests.read(file);
}

export function placeOfEntry(file: string, id: unknown): Place {
  const { text, locate } = texts.read(file);
  return locate(id === undefined ? 0 : Math.max(0, text.indexOf(JSON.stringify(id))));
}

interface Fault {
  readonly fault: string;
  /** The entry that is to blame. */
  readonly id?: unknown;
}

/** Recognises any of the three formats by its shape. */
export function parseManifest(json: unknown): Manifest | Fault {
  if (!isRecord(json)) return { fault: NOT_A_MANIFEST };
  if (json.format === APOLLO_HEADER.format) {
    if (json.version !== APOLLO_HEADER.version || !Array.isArray(json.operations)) return { fault: NOT_A_MANIFEST };
    const pairs = json.operations.map((entry: unknown) => (isRecord(entry) ? [entry.id, entry.body] : []));
    return toManifest('apollo', pairs);
  }
  const pairs = Object.entries(json);
  if (pairs.every(([, text]) => isOperationText(text))) return toManifest('flat', pairs);
  if (!pairs.some(([text]) => isOperationText(text))) {
    return pairs.some(([, text]) => isOperationText(text)) ? toManifest('flat', pairs) : { fault: NOT_A_MANIFEST };
  }
  return toManifest(
    'persistgraphql',
    pairs.map(([text, id]) => [id, text]),
  );
}

export function isDocumentId(value: unknown): value is DocumentId {
  return (typeof value === 'string' && value !== '') || Number.isFinite(value);
}

/** Every operation has a selection set, which tells its text from an id. */
export function isOperationText(value: unknown): value is string {
  return typeof value === 'string' && value.includes('{');
}

function toManifest(format: ManifestFormat, pairs: readonly unknown[][]): Manifest | Fault {
  const entries: ManifestEntry[] = [];
  for (const [id, text] of pairs) {
    if (!isDocumentId(id) || !isOperationText(text)) {
      return { id, fault: `The entry ${JSON.stringify(id)} must have an id and the text of an operation.` };
    }
    entries.push({ id, text });
  }
  return { format, entries };
}

/** GraphQL over HTTP puts `sha256:` before a hash, and other protocols do not. Both mean one id. */
export function withoutPrefix(id: string): string {
  return id.startsWith('sha256:') ? id.slice('sha256:'.length) : id;
}
