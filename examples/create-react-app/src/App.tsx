import { useQuery } from '@apollo/client';
import { BOOKS, FIRST_TITLE } from './queries';

export function App() {
  const { data, error } = useQuery(BOOKS);
  const first = useQuery(FIRST_TITLE).data?.books[0].title;
  if (error) return <p>{error.message}</p>;
  return (
    <main>
      <h1>{first && `${first} and other books`}</h1>
      <ul>
        {data?.books.map(({ id, title, author: { __typename, ...author } }) => (
          <li key={id}>{[title, ...Object.values(author)].join(', ')}</li>
        ))}
      </ul>
    </main>
  );
}
