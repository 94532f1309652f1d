import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { createLookup } from 'babel-plugin-graphql-precompile/server';
import { createYoga } from 'graphql-yoga';

export function createServer(manifest, schema) {
  const lookup = createLookup(manifest);
  const persisted = usePersistedOperations({ getPersistedOperation: (id) => lookup(id) ?? null });
  return createYoga({ schema, plugins: [persisted] });
}
