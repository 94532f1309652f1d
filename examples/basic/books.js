import { gql } from '@apollo/client';
import { BookCard } from './card.graphql';

const PAGE_SIZE = 20;

export const BOOKS = gql`
  query Books {
    books(first: ${PAGE_SIZE}) {
      ...BookCard
    }
  }
  ${BookCard}
`;
