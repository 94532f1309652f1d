'use client';

import { useQuery } from '@apollo/client/react';
import { useState } from 'react';
import { Books } from './books.graphql';
import { createClient } from './client';

export function BookList() {
  const [client] = useState(createClient);
  const { data, error } = useQuery(Books, { client, ssr: false });
  if (error) return <p>{error.message}</p>;
  return (
    <ul>
      {data?.books.map(({ id, title, author: { __typename, ...author } }) => (
        <li key={id}>{[title, ...Object.values(author)].join(', ')}</li>
      ))}
    </ul>
  );
}
