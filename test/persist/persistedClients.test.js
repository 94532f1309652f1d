// The snippets of the page on persisted documents, each client against each server.
import { once } from 'node:events';
import fs from 'node:fs';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { buildSchema } from 'graphql';
import { createClient as createSocket } from 'graphql-ws';
import WebSocket, { WebSocketServer } from 'ws';
import { BOOK_APP } from '../support/bookApp';
import { atEnd } from '../support/cleanUp';
import { configFile, GQL, Project, ROOT } from '../support/project';
import { recipe } from '../support/recipe';
import { listen, recordRequests, schema, yoga } from '../support/servers';
import { tsc } from '../support/typeScript';

function apollo(name) {
  const entries = ['core', 'link/persisted-queries', 'link/subscriptions'];
  const packages = Object.fromEntries(entries.map((entry) => [`@apollo/client/${entry}`, require(`${name}/${entry}`)]));
  return (url, isDevelopment, socket) => {
    const transport = socket && recipe('apolloSocket.ts', packages).createTransport(url, socket, isDevelopment);
    const client = recipe('apollo.ts', packages).createClient(url, isDevelopment, transport);
    return {
      query: (query) => client.query({ query, variables: { first: 1 } }),
      mutate: (mutation) => client.mutate({ mutation }),
      subscribe: (query) =>
        new Promise((next, error) => client.subscribe({ query }).subscribe({ next, error })).then(unwrap),
    };
  };
}

const unwrap = ({ data, error }) => (error ? Promise.reject(error) : { data });

function urql(url, isDevelopment, socket) {
  const client = recipe('urql.ts').createClient(url, isDevelopment, socket);
  return {
    query: (query) => client.query(query, { first: 1 }).then(unwrap),
    mutate: (mutation) => client.mutation(mutation, {}).then(unwrap),
    subscribe: (query) => new Promise((next) => client.subscription(query, {}).subscribe(next)).then(unwrap),
  };
}

function plainFetch(url, isDevelopment) {
  async function send(document) {
    const { data, errors } = await (await recipe('fetch.ts').send(url, isDevelopment, document, { first: 1 })).json();
    return unwrap({ data, error: errors && new Error(errors[0].message) });
  }
  return { query: send, mutate: send };
}

async function apolloServer() {
  const server = new ApolloServer({ schema, stopOnTerminationSignals: false });
  await server.start();
  atEnd(() => server.stop());
  return expressMiddleware(server);
}

const guarded = (express, handler) => async (releases, isDevelopment) =>
  recipe('express.ts', { express: require(express) }).createApp(releases, await handler(), isDevelopment);

const SERVERS = [
  ['Apollo Server on Express 4', guarded('express-4', apolloServer)],
  ['Apollo Server on Express 5', guarded('express', apolloServer)],
  ['Yoga on Express 4', guarded('express-4', yoga)],
  ['Yoga on Express 5', guarded('express', yoga)],
  [
    'Yoga with its own plugin',
    (releases, isDevelopment) => recipe('yoga.ts').createServer(releases, schema, isDevelopment),
  ],
];

const SOCKET_CLIENTS = [
  ['Apollo Client 3', apollo('apollo-client-3'), { persist: { format: 'apollo' } }],
  ['Apollo Client 4', apollo('@apollo/client'), { persist: { format: 'apollo' }, output: 'lazy' }],
  ['urql', urql, { persist: { client: 'urql' }, output: 'lazy' }],
];
const CLIENTS = [...SOCKET_CLIENTS, ['fetch', plainFetch, { persist: true }]];
const STUBS = ['urql with stubs', urql, { persist: { addTypename: true }, output: 'stub' }];

/** A project whose manifest is in `releases`, and a document that was written after that. */
function released(files, options, later) {
  const project = new Project({ ...files, ...configFile(options) });
  expect(project.cli('manifest', '--strict', '--out', 'releases/1.json').status).toBe(0);
  const Unlisted = project.write({ 'new.js': `${GQL}export default gql\`${later}\`;` }).run('new.js').default;
  return { releases: project.path('releases'), ...project.run(), Unlisted };
}

describe.each(SERVERS)('%s', (_, createServer) => {
  async function setUp(connect, options, isDevelopment) {
    const app = released(BOOK_APP, options, 'query New { secret }');
    return {
      ...app,
      client: connect(`${await listen(await createServer(app.releases, isDevelopment))}/graphql`, isDevelopment),
    };
  }

  test.each([...CLIENTS, STUBS])('in production, %s sends ids alone and gets its data', async (_, connect, options) => {
    const { client, Books, Rate, Unlisted } = await setUp(connect, options, false);
    const { requests } = await recordRequests(async () => {
      expect((await client.query(Books)).data.books).toMatchObject([{ title: 'Frankenstein', author: { born: 1797 } }]);
      expect((await client.mutate(Rate)).data.rate.stars).toBe(5);
      await expect(client.query(Unlisted)).rejects.toThrow('PersistedQueryNotFound');
    });
    expect(requests.map(({ query }) => query)).toEqual([undefined, undefined, undefined]);
  });

  test.each(CLIENTS)(
    'in development, %s gets the data of an operation that is not listed yet',
    async (_, connect, options) => {
      const { client, Books, Unlisted } = await setUp(connect, options, true);
      expect((await client.query(Unlisted)).data.secret).toBe('not for clients');
      expect((await client.query(Books)).data.books).toHaveLength(1);
    },
  );
});

// Apollo's link looks at this global, which Node 20 lacks.
globalThis.WebSocket ??= WebSocket;

describe.each(SOCKET_CLIENTS)('over graphql-ws, %s', (_, connect, options) => {
  async function setUp(isDevelopment) {
    const ticking = buildSchema('type Query { a: Int } type Subscription { tick: Int tock: Int }');
    for (const [name, field] of Object.entries(ticking.getSubscriptionType().getFields())) {
      field.subscribe = async function* () {
        yield { [name]: 1 };
      };
    }
    const app = released(
      { 'main.js': `${GQL}export const Tick = gql\`subscription Tick { tick }\`;` },
      options,
      'subscription New { tock }',
    );
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(server, 'listening');
    const received = [];
    server.on('connection', (each) => each.on('message', (message) => received.push(String(message))));
    const served = recipe('socketServer.ts').serveSockets(app.releases, ticking, isDevelopment, server);
    const socket = createSocket({ url: `ws://127.0.0.1:${server.address().port}`, webSocketImpl: WebSocket });
    atEnd(() => socket.dispose().then(() => served.dispose()));
    return { ...app, received, client: connect('http://127.0.0.1:1/graphql', isDevelopment, socket) };
  }

  test('sends ids alone in production', async () => {
    const { client, received, Tick, Unlisted } = await setUp(false);
    expect((await client.subscribe(Tick)).data.tick).toBe(1);
    await expect(client.subscribe(Unlisted)).rejects.toThrow('PersistedQueryNotFound');
    expect(received.join()).toContain(Tick.documentId);
    expect(received.join()).not.toMatch(/tick|tock/);
  });

  test('gets the data of an operation that is not listed yet in development', async () => {
    const { client, Unlisted } = await setUp(true);
    expect((await client.subscribe(Unlisted)).data.tock).toBe(1);
  });
});

test.each(['@apollo/client', 'apollo-client-3'])('with %s, the snippets pass tsc', (client) => {
  const folder = `${ROOT}/examples/persisted`;
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    target: 'es2022',
    types: ['babel-plugin-graphql-precompile/client'],
  };
  const snippets = fs.readdirSync(folder).map((name) => [name, fs.readFileSync(`${folder}/${name}`)]);
  const links = ['graphql', 'graphql-ws', 'graphql-yoga', '@graphql-yoga', '@urql', '@types'];
  const project = new Project(
    { 'tsconfig.json': JSON.stringify({ compilerOptions }), ...Object.fromEntries(snippets) },
    { links },
  );
  expect(tsc(project.link('node_modules/@apollo/client', `${ROOT}/node_modules/${client}`))).toBe('');
});
