import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { createLookup } from 'babel-plugin-graphql-precompile/server';
import type { GraphQLSchema } from 'graphql';
import { createYoga } from 'graphql-yoga';

export function createServer(releases: string, schema: GraphQLSchema, isDevelopment: boolean) {
  const lookup = createLookup(releases, { reload: true });
  const persisted = usePersistedOperations({
    getPersistedOperation: (id) => lookup(id) ?? null,
    allowArbitraryOperations: isDevelopment,
  });
  return createYoga({ schema, plugins: [persisted] });
}
