import { gql, loader } from 'babel-plugin-graphql-precompile/macro';

export interface Book {
  id: string;
  title: string;
  author: Record<string, unknown>;
}

export const BOOKS = loader<{ books: Book[] }>('./books.graphql');

export const FIRST_TITLE = gql<{ books: Pick<Book, 'title'>[] }>`
  query FirstTitle {
    books(first: 1) {
      title
    }
  }
`;
