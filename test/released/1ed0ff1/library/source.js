import gql from 'graphql-tag';

const WHO = gql`fragment Who on Author { name }`;
export const CARD = gql`fragment Card on Book { title author { ...Who } } ${WHO}`;
export const ROW = gql`fragment Row on Book { ...Card author { ...Who } } ${[CARD, WHO]}`;
export const Shelf = { fragments: { book: gql`fragment Shelf on Book { id }` } };
