import type { GraphQLObjectType, GraphQLSchema } from 'graphql';

/** graphql has `getRootType` only from version 16 on. */
export function rootTypeOf(schema: GraphQLSchema, operation: string): GraphQLObjectType | undefined {
  const type =
    operation === 'query'
      ? schema.getQueryType()
      : operation === 'mutation'
        ? schema.getMutationType()
        : schema.getSubscriptionType();
  return type ?? undefined;
}
