import { cacheExchange, Client, fetchExchange } from '@urql/core';
import { cacheExchange as graphcache } from '@urql/exchange-graphcache';
import { request } from 'graphql-request';
import { BOOK_APP } from '../support/bookApp';
import { ENTRIES, printText, Project } from '../support/project';
import { listen, recordRequests, yoga } from '../support/servers';

const variables = { first: 1 };

function apollo(name) {
  const { ApolloClient, HttpLink, InMemoryCache } = require(`${name}/core`);
  const { MockLink } = require(name === '@apollo/client' ? `${name}/testing` : `${name}/testing/core`);
  return async ({ Books, Rate, Card }, uri) => {
    const client = new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink({ uri }) });
    const { data } = await client.query({ query: Books, variables });
    const cached = await client.query({ query: Books, variables, fetchPolicy: 'cache-only' });
    const rated = await client.mutate({ mutation: Rate });
    const fragment = client.readFragment({ id: 'Book:1', fragment: Card, fragmentName: 'Card' });
    const link = new MockLink([{ request: { query: Books, variables }, result: { data }, delay: 0 }]);
    const mocked = await new ApolloClient({ cache: new InMemoryCache(), link }).query({ query: Books, variables });
    return [data, cached.data, rated.data, fragment, mocked.data];
  };
}

function urql(caches) {
  return async ({ Books, Rate }, url) => {
    const client = new Client({ url, exchanges: [...caches(), fetchExchange] });
    const results = [
      await client.query(Books, variables),
      await client.query(Books, variables),
      await client.mutation(Rate, {}),
    ];
    return results.map(({ data }) => data);
  };
}

const CLIENTS = {
  'Apollo Client 3': apollo('apollo-client-3'),
  'Apollo Client 4': apollo('@apollo/client'),
  'urql with no cache': urql(() => []),
  "urql's document cache": urql(() => [cacheExchange]),
  "urql's graphcache": urql(() => [graphcache({})]),
  'graphql-request': async ({ Books, Rate }, url) => [await request(url, Books, variables), await request(url, Rate)],
};

/** urql with no cache sends the source text, where graphql-tag repeats fragments. All else sends the definitions. */
function normalize({ query, ...others }) {
  return { ...others, query: [...new Set(printText(query).split('\n\n'))] };
}

let url;
beforeAll(async () => {
  url = `${await listen(yoga())}/graphql`;
});

describe.each(Object.keys(CLIENTS))('%s', (name) => {
  const cases = ENTRIES.flatMap((via) => ['ast', 'lazy', 'runtime'].map((output) => [output, via]));
  let expected;

  async function use(settings) {
    const { result, requests } = await recordRequests(() => CLIENTS[name](new Project(BOOK_APP, settings).run(), url));
    return { result: JSON.parse(JSON.stringify(result)), requests };
  }

  test.each(cases)('gets the uncompiled results and requests from "%s" through the %s', async (output, via) => {
    const actual = await use({ via, options: { output, strip: true } });
    expected ??= await use({ via: 'none' });
    expect(actual.result[0].books).toMatchObject([
      { title: 'Frankenstein', author: { name: 'Mary Shelley', born: 1797 } },
    ]);
    expect(actual.requests.map(normalize)).toEqual(expected.requests.map(normalize));
    expect(actual.result).toEqual(expected.result);
  });
});
