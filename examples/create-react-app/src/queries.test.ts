import { print } from 'graphql';
import { BOOKS, FIRST_TITLE } from './queries';

test('the query has the fragments that it imports', () => {
  expect(print(BOOKS)).toContain('fragment AuthorLine on Author');
});

test('each query has an id', () => {
  expect([BOOKS.documentId, FIRST_TITLE.documentId]).toEqual([expect.any(String), expect.any(String)]);
});
