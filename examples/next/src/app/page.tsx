import { gql } from '@apollo/client';
import { BookList } from '../BookList';
import { createClient } from '../client';
import type { FirstTitleDocument } from '../graphql-types';

export const dynamic = 'force-dynamic';

const FIRST_TITLE: FirstTitleDocument = gql`
  query FirstTitle {
    books(first: 1) {
      title
    }
  }
`;

export default async function Page() {
  const { data } = await createClient().query({ query: FIRST_TITLE });
  return (
    <main>
      <h1>{data?.books[0].title} and other books</h1>
      <BookList />
    </main>
  );
}
