import { cacheExchange, Client, fetchExchange, mapExchange, subscriptionExchange } from '@urql/core';
import type { Client as Socket } from 'graphql-ws';

export function createClient(url: string, isDevelopment: boolean, socket: Socket) {
  const ids = mapExchange({
    onOperation(operation) {
      // urql sends the text too if `miss` is set.
      const persistedQuery = { sha256Hash: operation.query.documentId ?? 'unlisted', miss: isDevelopment || undefined };
      return {
        ...operation,
        extensions: { ...operation.extensions, persistedQuery: { version: 1, ...persistedQuery } },
      };
    },
  });
  const subscriptions = subscriptionExchange({
    forwardSubscription: (request) => ({
      subscribe: (sink) => ({ unsubscribe: socket.subscribe({ ...request, query: request.query ?? '' }, sink) }),
    }),
  });
  // Queries go by GET, which Apollo Server accepts only with such a header.
  const fetchOptions = { headers: { 'apollo-require-preflight': 'true' } };
  return new Client({ url, fetchOptions, exchanges: [cacheExchange, ids, subscriptions, fetchExchange] });
}
