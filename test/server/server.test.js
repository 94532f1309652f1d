import { createLookup, middleware, persistedDocuments } from '../../dist/server';
import { Project } from '../support/project';
import { get, post, search, send } from '../support/requests';
import { listen, yoga } from '../support/servers';

const BOOKS = 'query Books($first:Int){books(first:$first){id}}';
const RATE = 'mutation{rate(id:1 stars:2){stars}}';
const SECRET = '{secret}';
const manifest = { abc: BOOKS, 7: RATE };
const variables = { first: 1 };
const DATA = { data: { books: [{ id: '1' }] } };

const multipart = `--x\r\nContent-Disposition: form-data; name="operations"\r\n\r\n{"query":"${SECRET}"}\r\n--x--\r\n`;

const WAYS_ROUND = {
  'plain text': post({ query: SECRET }),
  'text by GET': get({ query: SECRET }),
  'text in a batch': post([{ documentId: 'abc' }, { query: SECRET }]),
  'a nested batch': post([[{ query: SECRET }]]),
  'a POST with ?query=': post({ documentId: 'abc' }, { path: search({ query: SECRET }) }),
  'a POST with only ?query=': post('', { path: search({ query: SECRET }) }),
  'an id beside other text': post({ documentId: 'abc', query: SECRET }),
  'a hash beside other text': get({ extensions: { persistedQuery: { version: 1, sha256Hash: 'abc' } }, query: SECRET }),
  'an unknown id beside text': post({ id: 'x', query: SECRET }),
  'listed text with more after it': post({ query: `${BOOKS} query S${SECRET}`, operationName: 'S' }),
  'application/graphql': post(SECRET, { type: 'application/graphql' }),
  'two content types': post({ query: SECRET }, { type: 'application/json; a=b, application/graphql' }),
  'no content type': post({ query: SECRET }, { type: undefined }),
  'a form': post(`documentId=abc&query=${SECRET}`, { type: 'application/x-www-form-urlencoded' }),
  'a multipart body': post(multipart, { type: 'multipart/form-data; boundary=x' }),
  'a GET with a body': post({ query: SECRET }, get({ documentId: 'abc' })),
  'an OPTIONS with a body': post({ query: SECRET }, { method: 'OPTIONS' }),
  'another method': post({ query: SECRET }, { method: 'PUT' }),
  'query twice': get(`?query=abc&query=${SECRET}`),
  'query in brackets': get(`?documentId=abc&[query]=${SECRET}`),
  'query as a URL array': get(`?query[]=${SECRET}`),
  'query as an array': post({ documentId: 'abc', query: [SECRET] }),
  'query as an AST': post({ query: { kind: 'Document', definitions: [] } }),
  'an id that is an array': post({ documentId: ['abc'] }),
  'variables that are not JSON': get('?documentId=abc&variables={'),
  'variables that are not an object': post({ documentId: 'abc', variables: [] }),
  'an empty batch': post([]),
  'an empty object': post({}),
};

const everyParser = (express) => [
  express.json(),
  express.urlencoded({ extended: true }),
  express.text({ type: '*/*' }),
];

describe.each([
  ['Express 4', 'express-4', everyParser],
  ['Express 5', 'express', everyParser],
  ['Express 4 with no body parser', 'express-4', () => []],
  ['Express 5 with no body parser', 'express', () => []],
  ['Express 4 with only a form parser', 'express-4', (express) => [express.urlencoded({ extended: true })]],
  ['Express 5 with a raw parser', 'express', (express) => [express.raw({ type: '*/*' })]],
])('the allow-list on %s', (_, name, parsers) => {
  const express = require(name);
  let origin;
  let reached;
  beforeAll(async () => {
    const note = (request, _response, next) => {
      reached = request;
      next();
    };
    origin = await listen(
      express().use('/graphql', ...parsers(express), persistedDocuments({ manifest }), express.json(), note, yoga()),
    );
  });
  beforeEach(() => (reached = undefined));

  test.each([
    { documentId: 'abc' },
    { documentId: 'sha256:abc' },
    { extensions: { persistedQuery: { version: 1, sha256Hash: 'abc' } } },
    { doc_id: 'abc' },
    { id: 'abc' },
    { query: 'abc' },
    { query: BOOKS },
    { documentId: 'abc', query: BOOKS.replace('{', ' {\n') },
  ])('serves %j by GET, POST and batch', async (id) => {
    const params = { ...id, variables };
    expect((await send(origin, get(params))).json).toEqual(DATA);
    expect(reached.query.query).toBe(BOOKS);
    expect((await send(origin, post(params))).json).toEqual(DATA);
    expect((await send(origin, post([params, { id: 7 }]))).json).toEqual([DATA, { data: { rate: { stars: 2 } } }]);
  });

  test.each(Object.keys(WAYS_ROUND))('refuses %s', async (way) => {
    const { status, json } = await send(origin, WAYS_ROUND[way]);
    expect(reached).toBeUndefined();
    expect(String(status)).toMatch(/^4/);
    expect(json.errors[0].message).toEqual(expect.any(String));
  });

  test.each(['nope', 'constructor', '__proto__', 'toString'])('does not know the id %s', async (id) => {
    const notFound = {
      errors: [{ message: 'PersistedQueryNotFound', extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } }],
    };
    expect((await send(origin, get({ query: id }))).json).toEqual(notFound);
    expect((await send(origin, post([{ id: 'abc' }, { id }]))).json).toEqual([notFound, notFound]);
    expect(reached).toBeUndefined();
  });

  test('refuses a mutation by GET', async () => {
    expect(await send(origin, get({ id: '7' }))).toMatchObject({ status: 405, headers: { allow: 'POST' } });
  });

  test('passes on a preflight, without its text', async () => {
    expect((await send(origin, { ...get({ query: SECRET }), method: 'OPTIONS' })).text).not.toContain(
      'not for clients',
    );
    expect(reached.originalUrl).toBe('/graphql');
  });
});

describe('on a plain Node server', () => {
  function serve(options) {
    const [guard, handler] = [persistedDocuments({ manifest, ...options }), yoga()];
    return listen((request, response) =>
      guard(request, response, (error) => (error ? response.writeHead(500).end() : handler(request, response))),
    );
  }

  test('a body that is not JSON, or too large, is refused', async () => {
    const origin = await serve();
    expect((await send(origin, post('{'))).status).toBe(400);
    expect((await send(origin, post(`${' '.repeat(1024 * 1024)}1`))).status).toBe(413);
  });

  test('allowArbitrary lets text through, and still serves ids', async () => {
    const origin = await serve({ allowArbitrary: true });
    for (const way of ['plain text', 'text by GET', 'application/graphql']) {
      expect((await send(origin, WAYS_ROUND[way])).text).toContain('not for clients');
    }
    expect((await send(origin, post({ id: 'abc', variables }))).json).toEqual(DATA);
    expect((await send(origin, post({ id: 'nope' }))).text).toContain('PersistedQueryNotFound');
  });

  test('onQueryNotFound answers a miss, and its failure lets nothing through', async () => {
    const answering = await serve({ onQueryNotFound: (_request, response) => response.writeHead(418).end() });
    const failing = await serve({ onQueryNotFound: () => Promise.reject() });
    expect((await send(answering, post({ id: 'nope' }))).status).toBe(418);
    expect((await send(failing, post({ query: SECRET }))).status).toBe(500);
  });
});

test("middleware() takes generic-persistgraphql's options", async () => {
  const mappingFile = new Project({ 'm.json': JSON.stringify({ [BOOKS]: 1 }) }).path('m.json');
  const serve = (options) => {
    const app = require('express-4')();
    middleware(app, { url: '/graphql', mappingFile, ...options });
    return listen(app.use('/graphql', yoga()));
  };
  const [open, closed] = [
    await serve(),
    await serve({ onQueryNotFound: (_request, response) => response.send({ notFound: true }) }),
  ];
  expect((await send(open, post({ query: 1, variables }))).json).toEqual(DATA);
  expect((await send(open, WAYS_ROUND['plain text'])).text).toContain('not for clients');
  expect((await send(closed, WAYS_ROUND['text in a batch'])).json).toEqual({ notFound: true });
});

test('createLookup reads every format, and takes an id or parameters', () => {
  const apollo = { format: 'apollo-persisted-query-manifest', version: 1, operations: [{ id: '1', body: BOOKS }] };
  for (const lookup of [{ 1: BOOKS }, { [BOOKS]: 1 }, apollo].map(createLookup)) {
    expect([1, 'sha256:1', { doc_id: '1' }, 'constructor', { query: SECRET }, undefined].map(lookup)).toEqual([
      BOOKS,
      BOOKS,
      BOOKS,
      undefined,
      undefined,
      undefined,
    ]);
  }
  expect(() => createLookup({ ...apollo, version: 2 })).toThrow('not a manifest');
});

test('the server entry loads no Babel', () => {
  const script =
    "require('babel-plugin-graphql-precompile/server'); Object.keys(require.cache).filter((file) => file.includes('@babel')).length";
  expect(new Project().node(['-p', script]).output).toBe('0\n');
});
