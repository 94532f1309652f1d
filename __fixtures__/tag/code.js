import { gql, useQuery } from '@apollo/client';

const PAGE = 10;
const BOOKS = gql`query Books { books(first: ${PAGE}) { title } }`;

export const useBooks = () => useQuery(BOOKS);
