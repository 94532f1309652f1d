// The adapter parses only what the prefilter lets in, and refuses what it cannot parse.
import { Project } from '../support/project';

const isParsed = (code, file = 'a.js') => {
  try {
    return !new Project({ [file]: code }).adapted(file);
  } catch (error) {
    return error.message.includes('[script-syntax]');
  }
};

test.each([
  ['const { graphQLErrors } = error; show(graphQLErrors); throw new GraphQLError(text);', false],
  ['// Talks to the GQL API.', false],
  ["import * as GQL from './gql/graphql'; GQL.useBooks();", false],
  ['gql(text);', true],
  ['const tag = /* typed */ gql;', true],
  ['const tag = api.GraphQL;', true],
  ["import Q from './Q.GRAPHQL';", true],
])('%s is parsed: %s', (code, expected) => expect(isParsed(`${code}\n) no JavaScript (`)).toBe(expected));
