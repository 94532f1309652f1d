import { startOfFile } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { decode } from '../disk/decode';
import { FileCache, MIB } from '../disk/FileCache';
import { isRecord, parseJson } from '../disk/json';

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

export const APOLLO_HEADER = { format: 'apollo-persisted-query-manifest', version: 1 };
export const NOT_A_MANIFEST =
  "This is not a manifest. Expected { id: text }, { text: id } or version 1 of Apollo's format.";

const manifests = new FileCache({ capacity: 64 * MIB }, (file, bytes) => {
  return parseManifest(parseJson(file, decode(file, bytes))) ?? fail(startOfFile(file), NOT_A_MANIFEST);
});

export function readManifest(file: string): Manifest {
  return manifests.read(file);
}

/** Recognises any of the three formats by its shape. */
export function parseManifest(json: unknown): Manifest | undefined {
  if (!isRecord(json)) return undefined;
  if (json.format === APOLLO_HEADER.format) {
    if (json.version !== APOLLO_HEADER.version || !Array.isArray(json.operations)) return undefined;
    const pairs = json.operations.map((entry: unknown) => (isRecord(entry) ? [entry.id, entry.body] : []));
    return toManifest('apollo', pairs);
  }
  const pairs = Object.entries(json);
  return (
    toManifest('flat', pairs) ??
    toManifest(
      'persistgraphql',
      pairs.map(([text, id]) => [id, text]),
    )
  );
}

export function isDocumentId(value: unknown): value is DocumentId {
  return (typeof value === 'string' && value !== '') || Number.isFinite(value);
}

/** Every operation has a selection set, which tells its text from an id. */
export function isOperationText(value: unknown): value is string {
  return typeof value === 'string' && value.includes('{');
}

function toManifest(format: ManifestFormat, pairs: readonly unknown[][]): Manifest | undefined {
  const entries: ManifestEntry[] = [];
  for (const [id, text] of pairs) {
    if (!isDocumentId(id) || !isOperationText(text)) return undefined;
    entries.push({ id, text });
  }
  return { format, entries };
}
