import { print, type DocumentNode } from 'graphql';

export function send(url: string, isDevelopment: boolean, document: DocumentNode, variables?: object) {
  const extensions = { persistedQuery: { version: 1, sha256Hash: document.documentId } };
  const body = JSON.stringify({ query: isDevelopment ? print(document) : undefined, extensions, variables });
  return fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
}
