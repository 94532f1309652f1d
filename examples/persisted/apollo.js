import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client/core';
import { createPersistedQueryLink } from '@apollo/client/link/persisted-queries';

export function createClient(uri) {
  const ids = createPersistedQueryLink({
    generateHash: (document) => document.documentId,
    retry: () => false, // By default, a miss is sent again with its text.
    disable: () => false,
  });
  return new ApolloClient({ cache: new InMemoryCache(), link: ids.concat(new HttpLink({ uri })) });
}
