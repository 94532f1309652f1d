import gql from 'graphql-tag';

const TITLE = gql`fragment Title on Book { title }`;

export const BOOK = gql`query Book { book { ...Title } } ${TITLE}`;
