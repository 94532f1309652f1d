import { resolve } from 'node:path';
import { isDocumentId, isOperationText, parseManifest, readManifest, type ManifestEntry } from '../persist/manifest';
import { isRecord } from '../util/isRecord';

/** A manifest in any of the three formats, or the path of one. */
export type ManifestSource = object | string;

/** Gives the stored text for an id, or for the parameters of a request. Undefined when it is not listed. */
export type Lookup = (idOrParams: unknown) => string | undefined;

const PREFIX = 'sha256:';

export function manifestEntriesOf(manifest: ManifestSource): readonly ManifestEntry[] {
  const parsed = typeof manifest === 'string' ? readManifest(resolve(manifest)) : parseManifest(manifest);
  if ('fault' in parsed) throw new TypeError(parsed.fault);
  return parsed.entries;
}

/**
 * For servers that take no Connect middleware.
 *
 * @example createLookup('./persisted.json')({ documentId: 'sha256:5f…' }) // 'query Q{…}'
 */
export function createLookup(manifest: ManifestSource): Lookup {
  return lookupOver(manifestEntriesOf(manifest));
}

export function lookupOver(entries: readonly ManifestEntry[]): Lookup {
  const texts = new Map(entries.map(({ id, text }) => [withoutPrefix(String(id)), text]));
  return (idOrParams) => {
    const id = isRecord(idOrParams) ? idOf(idOrParams) : idOrParams;
    return isDocumentId(id) ? texts.get(withoutPrefix(String(id))) : undefined;
  };
}

/** Whatever the request offers as an id. It may be of any type. */
export function idOf(params: Record<string, unknown>): unknown {
  const { documentId, doc_id: docId, id, query } = params;
  return (
    documentId ??
    hashOf(params) ??
    docId ??
    id ??
    (query === '' || isOperationText(query) ? undefined : (query ?? undefined))
  );
}

export function hashOf({ extensions }: Record<string, unknown>): unknown {
  return isRecord(extensions) && isRecord(extensions.persistedQuery) ? extensions.persistedQuery.sha256Hash : undefined;
}

export function withoutPrefix(id: string): string {
  return id.startsWith(PREFIX) ? id.slice(PREFIX.length) : id;
}
