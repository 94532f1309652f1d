import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { BOOK_APP } from '../support/bookApp';
import { atEnd } from '../support/cleanUp';
import { configFile, Project } from '../support/project';
import { recipe } from '../support/recipe';
import { listen, recordRequests, schema, yoga } from '../support/servers';

function apollo(name) {
  const entries = ['core', 'link/persisted-queries'].map((entry) => [
    `@apollo/client/${entry}`,
    require(`${name}/${entry}`),
  ]);
  return (url) => {
    const client = recipe('apollo.js', Object.fromEntries(entries)).createClient(url);
    return {
      query: (query) => client.query({ query, variables: { first: 1 } }),
      mutate: (mutation) => client.mutate({ mutation }),
    };
  };
}

function urql(url) {
  const client = recipe('urql.js').createClient(url);
  const unwrap = ({ data, error }) => (error ? Promise.reject(error) : { data });
  return {
    query: (query) => client.query(query, { first: 1 }).then(unwrap),
    mutate: (mutation) => client.mutation(mutation, {}).then(unwrap),
  };
}

async function apolloServer() {
  const server = new ApolloServer({ schema, stopOnTerminationSignals: false });
  await server.start();
  atEnd(() => server.stop());
  return expressMiddleware(server);
}

const guarded = (express, handler) => async (manifest) =>
  recipe('server.js', { express: require(express) }).createApp(manifest, await handler());

const SERVERS = [
  ['Apollo Server on Express 4', guarded('express-4', apolloServer)],
  ['Apollo Server on Express 5', guarded('express', apolloServer)],
  ['Yoga on Express 4', guarded('express-4', yoga)],
  ['Yoga on Express 5', guarded('express', yoga)],
  ['Yoga with its own plugin', (manifest) => recipe('yoga.js').createServer(manifest, schema)],
];

const CLIENTS = [
  ['Apollo Client 3', apollo('apollo-client-3'), { persist: { format: 'apollo' } }],
  ['Apollo Client 4', apollo('@apollo/client'), { persist: { format: 'apollo' }, output: 'lazy' }],
  ['urql', urql, { persist: { client: 'urql' }, output: 'lazy' }],
  ['urql with stubs', urql, { persist: { addTypename: true }, output: 'stub' }],
];

describe.each(SERVERS)('%s', (_, createServer) => {
  test.each(CLIENTS)('%s sends ids alone and gets its data', async (_, connect, options) => {
    const project = new Project({ ...BOOK_APP, ...configFile(options) });
    expect(project.cli('manifest', '--out', 'm.json').status).toBe(0);
    const app = await createServer(project.path('m.json'));
    const client = connect(`${await listen(app)}/graphql`);
    const { Books, Rate } = project.run();
    const Unlisted = project
      .write({ 'new.js': "import gql from 'graphql-tag'; export default gql`query New { secret }`;" })
      .run('new.js').default;

    const { requests } = await recordRequests(async () => {
      expect((await client.query(Books)).data.books).toMatchObject([
        { __typename: 'Book', title: 'Frankenstein', author: { born: 1797 } },
      ]);
      expect((await client.mutate(Rate)).data.rate.stars).toBe(5);
      await expect(client.query(Unlisted)).rejects.toThrow('PersistedQueryNotFound');
    });
    expect(requests.map(({ query }) => query)).toEqual([undefined, undefined, undefined]);
  });
});
