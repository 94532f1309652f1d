import { print } from 'graphql';
import { BOOKS } from './queries';

test('the query has the fragments that it imports', () => {
  expect(print(BOOKS)).toContain('fragment AuthorLine on Author');
});
