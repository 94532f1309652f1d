import { createLookup } from 'babel-plugin-graphql-precompile/server';
import { GraphQLError, parse, validate, type GraphQLSchema } from 'graphql';
import { useServer } from 'graphql-ws/use/ws';
import type { WebSocketServer } from 'ws';

export function serveSockets(releases: string, schema: GraphQLSchema, isDevelopment: boolean, server: WebSocketServer) {
  const lookup = createLookup(releases, { reload: true });
  return useServer(
    {
      onSubscribe(_context, _id, payload) {
        const text = (isDevelopment && payload.query) || lookup(payload);
        if (!text) return [new GraphQLError('PersistedQueryNotFound')];
        const document = parse(text);
        const errors = validate(schema, document);
        const { operationName, variables } = payload;
        return errors.length > 0 ? errors : { schema, document, operationName, variableValues: variables };
      },
    },
    server,
  );
}
