import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';

const uri = process.env.NEXT_PUBLIC_GRAPHQL_URL ?? 'http://127.0.0.1:4000/graphql';

export function createClient() {
  return new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink({ uri }) });
}
