import fs from 'node:fs';
import path from 'node:path';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { BOOK_APP } from '../support/bookApp';
import { atEnd } from '../support/cleanUp';
import { Project, ROOT } from '../support/project';
import { listen, recordRequests, schema, yoga } from '../support/servers';

/** Runs one of the recipes that the docs show. */
function recipe(name, packages) {
  return new Project({ 'main.js': fs.readFileSync(path.join(ROOT, 'examples/persisted', name), 'utf8') }).run(
    'main.js',
    packages,
  );
}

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

const SERVERS = {
  async 'Apollo Server'() {
    const server = new ApolloServer({ schema, stopOnTerminationSignals: false });
    await server.start();
    atEnd(() => server.stop());
    return expressMiddleware(server);
  },
  Yoga: yoga,
};

const CLIENTS = [
  ['Apollo Client 3', apollo('apollo-client-3'), { persist: { format: 'apollo' } }],
  ['Apollo Client 4', apollo('@apollo/client'), { persist: { format: 'apollo' }, output: 'lazy' }],
  ['urql', urql, { persist: { addTypename: true }, output: 'lazy' }],
  ['urql with stubs', urql, { persist: { addTypename: true }, output: 'stub' }],
];

describe.each(Object.keys(SERVERS).flatMap((server) => ['express-4', 'express'].map((express) => [server, express])))(
  '%s on %s',
  (server, express) => {
    test.each(CLIENTS)('%s sends ids alone and gets its data', async (_, connect, options) => {
      const project = new Project({ ...BOOK_APP, 'graphql-precompile.config.json': JSON.stringify(options) });
      expect(project.cli('manifest', '--out', 'm.json').status).toBe(0);
      const app = recipe('server.js', { express: require(express) }).createApp(
        project.path('m.json'),
        await SERVERS[server](),
      );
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
  },
);
