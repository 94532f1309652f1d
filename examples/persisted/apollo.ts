import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client/core';
import { createPersistedQueryLink } from '@apollo/client/link/persisted-queries';

export function createClient(uri: string, isDevelopment: boolean, transport: ApolloLink = new HttpLink({ uri })) {
  const ids = createPersistedQueryLink({
    generateHash: (document) => document.documentId ?? 'unlisted',
    retry: () => false, // By default, a miss is sent again with its text.
    disable: () => false,
  });
  const text = new ApolloLink((operation, forward) => {
    operation.setContext({ http: { includeQuery: isDevelopment, includeExtensions: true } });
    return forward(operation);
  });
  return new ApolloClient({ cache: new InMemoryCache(), link: ApolloLink.from([ids, text, transport]) });
}
