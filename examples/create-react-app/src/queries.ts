import { gql, loader } from 'babel-plugin-graphql-precompile/macro';

export const { Books: BOOKS } = loader('./books.graphql');

// TypeScript can see the text of a call, but not that of a tag.
export const FIRST_TITLE = gql(`
  query FirstTitle {
    books(first: 1) {
      title
    }
  }
`);
