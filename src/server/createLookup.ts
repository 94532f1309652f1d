import { isDocumentId, isOperationText, withoutPrefix } from '../persist/manifest';
import { isRecord } from '../util/isRecord';
import { Releases, type Listed, type ManifestSource, type ReloadOptions } from './Releases';

/** Gives the stored text for an id, or for the parameters of a request. Undefined when it is not listed. */
export type Lookup = (idOrParams: unknown) => string | undefined;

/**
 * For servers that take no Connect middleware.
 *
 * @example createLookup('./persisted.json')({ documentId: 'sha256:5f…' }) // 'query Q{…}'
 */
export function createLookup(manifest: ManifestSource, options: ReloadOptions = {}): Lookup {
  const releases = new Releases(manifest, options);
  return (idOrParams) => lookUpIn(releases.current, idOrParams);
}

export function lookUpIn({ textsById }: Listed, idOrParams: unknown): string | undefined {
  const id = isRecord(idOrParams) ? idOf(idOrParams) : idOrParams;
  return isDocumentId(id) ? textsById.get(withoutPrefix(String(id))) : undefined;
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
