export { createLookup, type Lookup } from './createLookup';
export type { ManifestSource, ReloadOptions } from './Releases';
export { middleware, persistedDocuments, type Middleware, type PersistedDocumentsOptions } from './persistedDocuments';
