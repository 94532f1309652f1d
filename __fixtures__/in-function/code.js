import { gql, useQuery } from 'urql';

export function useBooks() {
  return useQuery({ query: gql`{ books { title } }` });
}
