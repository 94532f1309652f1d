import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client/core';
import { createPersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { print, separateOperations } from 'graphql';

export function createClient(uri) {
  const ids = createPersistedQueryLink({
    generateHash: (document) => document.documentId ?? idOf(document),
    retry: () => false, // By default, a miss is sent again with its text.
    disable: () => false,
  });
  return new ApolloClient({ cache: new InMemoryCache(), link: ids.concat(new HttpLink({ uri })) });
}

// PreloadQuery sends a document to the browser as text, which loses its id. This gives the same id again.
async function idOf(document) {
  const [{ definitions }] = Object.values(separateOperations(document));
  const rank = (each) => (each.kind === 'FragmentDefinition' ? each.name.value : '');
  const text = print({ kind: 'Document', definitions: [...definitions].sort((a, b) => (rank(a) < rank(b) ? -1 : 1)) });
  const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
