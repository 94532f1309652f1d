import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import express from 'express';
import graphqlUpload from 'graphql-upload/graphqlUploadExpress.js';
import { persistedDocuments } from '../../dist/server';
import { atEnd } from '../support/cleanUp';
import { recipe } from '../support/recipe';
import { get, post, send } from '../support/requests';
import { listen, schema, yoga } from '../support/servers';

const manifest = {
  books: '{books(first:1){id}}',
  both: 'query Read{books{id}} mutation Write{rate(id:1 stars:1){id}}',
};
const DATA = { data: { books: [{ id: '1' }] } };
const hashed = (sha256Hash) => ({ extensions: { persistedQuery: { version: 1, sha256Hash } } });

const serve = (handler, { before = [], ...options } = {}) =>
  listen(
    express()
      .set('trust proxy', true)
      .use('/graphql', ...before, persistedDocuments({ manifest, ...options }), handler),
  );

const HIDDEN = 'x/graphql?query=%7Bsecret%7D&rest=';

describe('in front of Yoga', () => {
  let origin;
  beforeAll(async () => (origin = await serve(yoga())));

  test.each([
    { host: HIDDEN },
    { 'x-forwarded-host': `proxy, ${HIDDEN}` },
    { 'x-forwarded-proto': `http://${HIDDEN}` },
    { forwarded: `for=a;host="${HIDDEN}"` },
  ])('a query in %j is refused', async (headers) => {
    expect(await send(origin, { ...get(''), headers })).toMatchObject({
      status: 400,
      text: expect.stringContaining('plain'),
    });
  });

  test.each([{ host: '[::1]:4000' }, { host: 'my_service' }, { 'x-forwarded-proto': 'https, http' }])(
    'a request with %j is served',
    async (headers) => expect((await send(origin, { ...get({ id: 'books' }), headers })).json).toEqual(DATA),
  );

  test('a GET goes by the operation that it names', async () => {
    const statusOf = async (operationName) => (await send(origin, get({ id: 'both', operationName }))).status;
    expect([await statusOf('Read'), await statusOf('Write')]).toEqual([200, 405]);
  });

  const deep = `{"a":${'['.repeat(2000)}${']'.repeat(2000)}}`;
  test.each([
    ['deep variables in a URL', get(`?id=books&variables=${deep}`), 400, /nest/],
    ['deep variables in a body', post(`{"id":"books","variables":${deep}}`), 400, /nest/],
    [
      'a compressed body',
      post('', { body: gzipSync('{}'), headers: { 'content-encoding': 'gzip' } }),
      415,
      /compressed/,
    ],
  ])('%s is refused with its cause', async (_, request, status, cause) => {
    expect(await send(origin, request)).toMatchObject({ status, text: expect.stringMatching(cause) });
  });

  test.each([
    ['application/graphql-response+json, application/json;q=0.9', 404, 'application/graphql-response+json'],
    ['application/json, application/graphql-response+json;q=0.5', 200, 'application/json'],
    ['*/*', 200, 'application/json'],
  ])('an unknown id that accepts %s gets %d', async (accept, status, type) => {
    expect(await send(origin, post({ id: 'nope' }, { headers: { accept } }))).toMatchObject({
      status,
      headers: { 'content-type': `${type}; charset=utf-8` },
      json: { errors: [{ message: 'PersistedQueryNotFound' }] },
    });
  });
});

test("allowArbitrary leaves Apollo Server's automatic persisted queries working", async () => {
  const server = new ApolloServer({ schema, stopOnTerminationSignals: false });
  await server.start();
  atEnd(() => server.stop());
  const origin = await serve(expressMiddleware(server), { allowArbitrary: true });
  const query = '{ secret }';
  const id = hashed(createHash('sha256').update(query).digest('hex'));
  expect((await send(origin, post(id))).text).toContain('PersistedQueryNotFound');
  await send(origin, post({ ...id, query }));
  expect((await send(origin, post(id))).text).toContain('not for clients');
});

test('an upload that a parser in front has read is checked like any body', async () => {
  async function echo({ body }, response) {
    const file = await body.variables.file.promise;
    response.json([body.query, String(await file.createReadStream().toArray())]);
  }
  const origin = await serve(echo, { before: [graphqlUpload()] });
  function upload(operation) {
    const body = new FormData();
    body.set('operations', JSON.stringify({ ...operation, variables: { file: null } }));
    body.set('map', '{ "0": ["variables.file"] }');
    body.set('0', new Blob(['content']));
    return fetch(`${origin}/graphql`, { method: 'POST', body });
  }
  expect(await (await upload({ documentId: 'books' })).json()).toEqual([manifest.books, 'content']);
  expect((await upload({ query: '{secret}' })).status).toBe(400);
});

describe("Yoga's own plugin with createLookup", () => {
  let origin;
  beforeAll(async () => (origin = await listen(recipe('yoga.ts').createServer(manifest, schema))));

  test('serves an id', async () => {
    for (const method of [get, post]) expect((await send(origin, method(hashed('books')))).json).toEqual(DATA);
  });

  test.each([
    ['text', post({ query: '{secret}' })],
    ['text beside an id', post({ ...hashed('books'), query: '{secret}' })],
    ['text in the host', { ...get(''), headers: { host: HIDDEN } }],
    ['text by GET', get({ query: '{secret}' })],
  ])('refuses %s, with CORS headers', async (_, request) => {
    const headers = { ...request.headers, origin: 'http://app.test' };
    expect(await send(origin, { ...request, headers })).toMatchObject({
      text: expect.stringContaining('PersistedQueryOnly'),
      headers: { 'access-control-allow-origin': 'http://app.test' },
    });
  });
});
