export { createLookup, type Lookup, type ManifestSource } from './createLookup';
export { middleware, persistedDocuments, type Middleware, type PersistedDocumentsOptions } from './persistedDocuments';
