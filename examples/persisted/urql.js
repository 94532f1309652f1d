import { cacheExchange, Client, fetchExchange } from '@urql/core';
import { persistedExchange } from '@urql/exchange-persisted';

export function createClient(url) {
  const ids = persistedExchange({
    generateHash: async (_text, document) => document.documentId,
    enforcePersistedQueries: true,
    enableForMutation: true,
  });
  // Ids go by GET, which Apollo Server accepts only with such a header.
  const fetchOptions = { headers: { 'apollo-require-preflight': 'true' } };
  return new Client({ url, fetchOptions, exchanges: [cacheExchange, ids, fetchExchange] });
}
