import gql from 'graphql-tag';
import { Card } from './card.graphql';

export { Books, Local, Exported } from './books.graphql';
const ROW = gql`fragment Row on Book { ...Card } ${Card}`;
export const First = gql`query First { books(first: 1) { ...Row ...Card } } ${ROW} ${Card}`;
export const later = () => gql`query Later { books { ...Row } } ${[ROW]}`;
