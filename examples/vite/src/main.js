import { Client, fetchExchange, gql } from '@urql/core';
import { Books } from './books.graphql';

const FIRST_TITLE = gql`
  query FirstTitle {
    books(first: 1) {
      title
    }
  }
`;

const url = import.meta.env.VITE_GRAPHQL_URL ?? 'http://127.0.0.1:4000/graphql';
const client = new Client({ url, exchanges: [fetchExchange] });

client.query(FIRST_TITLE, {}).subscribe(({ data, error }) => {
  document.querySelector('h1').textContent = error?.message ?? `${data.books[0].title} and other books`;
});

client.query(Books, {}).subscribe(({ data }) => {
  const lines = data?.books.map(({ title, author }) => [title, ...Object.values(author)].join(', ')) ?? [];
  document
    .querySelector('ul')
    .replaceChildren(...lines.map((textContent) => Object.assign(document.createElement('li'), { textContent })));
});
