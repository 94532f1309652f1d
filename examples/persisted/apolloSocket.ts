import { ApolloLink, HttpLink } from '@apollo/client/core';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import type { Client } from 'graphql-ws';

export function createTransport(uri: string, socket: Client, isDevelopment: boolean) {
  // GraphQLWsLink always sends the text.
  const subscribe: Client['subscribe'] = (payload, sink) =>
    socket.subscribe(isDevelopment ? payload : { ...payload, query: '' }, sink);
  return ApolloLink.split(
    ({ query }) => query.definitions.some((each) => 'operation' in each && each.operation === 'subscription'),
    new GraphQLWsLink({ ...socket, subscribe }),
    new HttpLink({ uri }),
  );
}
