import gql from 'graphql-tag';
import { Card } from './card.graphql';

export { Books, Rate } from './books.graphql';
export const First = gql`query First { books(first: 1) { ...Card } } ${Card}`;
