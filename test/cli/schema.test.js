import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { buildSchema, graphqlSync } from 'graphql';
import { BIN, configFile, Project } from '../support/project';
import { listen } from '../support/servers';
import { freePort } from '../support/watch';

const SDL =
  'input By @oneOf {\n  id: ID\n}\n\ntype Query {\n  """Some text"""\n  a(by: By, old: Int @deprecated): Int\n}\n';
const OLD = 'type Query { old: Int }';
const SECRET = 'sesame-1234';

/** A server that refuses the first of `unknown` that a query has. */
const answering =
  (unknown = [], describe = (word) => `Cannot query field "${word}".`) =>
  async (request, response) => {
    const { query } = JSON.parse(Buffer.concat(await request.toArray()));
    const word = unknown.find((each) => query.includes(each));
    const result = word
      ? { errors: [{ message: describe(word) }] }
      : graphqlSync({ schema: buildSchema(SDL), source: query });
    response.writeHead(word ? 400 : 200).end(JSON.stringify(result));
  };

const download = (...args) => downloadWith({}, ...args);

async function downloadWith(proxies, url, ...flags) {
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/proxy$/i.test(name))),
    ...proxies,
  };
  const project = new Project({ 'schema.graphql': OLD });
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [BIN, 'schema', url, '--out', 'schema.graphql', ...flags],
      { cwd: project.root, env },
      (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, output: stdout + stderr, text: project.read('schema.graphql') }),
    );
  });
}

test('it sends each header, and writes all that the server tells', async () => {
  const url = await listen((request, response) => {
    const { authorization, 'x-a': a, 'x-b': b } = request.headers;
    return [authorization, a, b].join() === `Basic ${btoa('me:p@ss')},one: 1,two`
      ? answering()(request, response)
      : response.end();
  });
  expect(
    await download(url.replace('//', '//me:p%40ss@'), '--header', 'X-A: one: 1', '--header=x-b:two'),
  ).toMatchObject({ status: 0, text: SDL });
});

test('it asks for less of a server that names what it lacks, and says so', async () => {
  expect(await download(await listen(answering(['isOneOf', 'specifiedByURL'])))).toMatchObject({
    status: 0,
    text: expect.stringContaining('@deprecated'),
    output: expect.stringContaining('the schema lacks: @oneOf, @specifiedBy.'),
  });
});

test('a server that hides its errors is asked for less only under --basic', async () => {
  const url = await listen(answering(['isOneOf'], () => 'Bad request.'));
  expect(await download(url)).toMatchObject({ status: 1, text: OLD, output: expect.stringContaining('--basic') });
  expect(await download(url, '--basic')).toMatchObject({ status: 0, text: expect.stringContaining('Some text') });
});

/** A server of `sdl`, whose answer is edited as text. */
const serving = (sdl, edit = (json) => json) =>
  listen(async (request, response) => {
    const { query } = JSON.parse(Buffer.concat(await request.toArray()));
    response.end(edit(JSON.stringify(graphqlSync({ schema: buildSchema(sdl), source: query }))));
  });
const DEFAULTS =
  'scalar Any directive @d(a: Any = 12345) on FIELD input By { a: Any = 12345 } type Query { a(by: By, with: Any = 12345 @deprecated): Int }';
const withDefault = (value) => serving(DEFAULTS, (json) => json.replaceAll('"12345"', () => JSON.stringify(value)));

test.each(['{}', '[]', '{deep: [1, {on: "$&"}]}', '9223372036854775807'])(
  'the default %s stays as it is spelled',
  async (value) => {
    const { text } = await download(await withDefault(value));
    expect(text.split(`Any = ${value}`)).toHaveLength(4);
    expect(buildSchema(text).getQueryType().getFields().a.args).toHaveLength(2);
  },
);

test.each(['<object>', '1) { injected: Int', '$variable'])('the default %s is left out, by name', async (value) => {
  expect(await download(await withDefault(value))).toMatchObject({
    status: 0,
    text: expect.not.stringContaining('='),
    output: expect.stringContaining('Query.a(with:)'),
  });
});

test("--sort gives one file whatever the server's order", async () => {
  const first = await download(
    await serving(
      'type Query { b(y: E = B, x: Int): Int a(i: I = {q: 1, p: 2}): Int } enum E { B A } input I { q: Int p: Int }',
    ),
    '--sort',
  );
  const second = await download(
    await serving(
      'input I { p: Int q: Int } enum E { A B } type Query { a(i: I = {q: 1, p: 2}): Int b(x: Int, y: E = B): Int }',
    ),
    '--sort',
  );
  expect(first.text).toContain('b(x: Int, y: E = B)');
  expect(second.text).toBe(first.text);
});

describe('behind a proxy', () => {
  async function through(variable, scheme, more = {}) {
    const asked = [];
    const proxy = createServer((request, response) => (asked.push(request.url), answering()(request, response)));
    proxy.on('connect', (request, socket) => (asked.push(request.url), socket.end('HTTP/1.1 407 No\r\n\r\n')));
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    const target = (await listen(answering())).replace('http', scheme);
    const env = { [variable]: `http://me:${SECRET}@127.0.0.1:${proxy.address().port}`, ...more };
    const result = await downloadWith(env, target);
    proxy.close();
    return { ...result, asked, target };
  }

  test('HTTP_PROXY gets the request', async () => {
    const { asked, target, text } = await through('HTTP_PROXY', 'http');
    expect(asked).toEqual([`${target}/`]);
    expect(text).toBe(SDL);
  });

  test('HTTPS_PROXY is asked for a tunnel, and its password is not printed', async () => {
    const { asked, target, output } = await through('HTTPS_PROXY', 'https');
    expect(asked).toEqual([new URL(target).host]);
    expect(output).toContain('the proxy wants');
    expect(output).not.toContain(SECRET);
  });

  test('NO_PROXY goes round it', async () => {
    expect(await through('HTTP_PROXY', 'http', { NO_PROXY: '127.0.0.1' })).toMatchObject({ asked: [], text: SDL });
  });
});

test.each([
  [
    'a refusal that repeats the token',
    (_, response) => response.writeHead(401).end(`{"errors":[{"message":"Bad ${SECRET}"}]}`),
    /401.*Bad \*\*\*/,
  ],
  ['a page', (_, response) => response.end('<html>'), /200, and not with GraphQL but with a page/],
  ['a plain text', (_, response) => response.writeHead(500).end(`No ${SECRET}`), /500, and not with GraphQL: No \*/],
  ["a gateway's JSON", (_, response) => response.writeHead(403).end('{"message":"No tenant"}'), /403.*: No tenant/],
  ['a cut connection', (request) => request.socket.destroy(), /broke off/],
  ['no introspection', answering(['__schema']), /refused introspection.*: Cannot query/],
  [
    'a passing fault',
    (_, response) => response.writeHead(500).end('{"errors":[{"message":"Try again"}]}'),
    /500.*Try again/,
  ],
  [
    'an error with no message',
    (_, response) => response.end('{"errors":[{"message":{}}]}'),
    /An error with no message/,
  ],
  ['no root type', (_, response) => response.end('{"data":{"__schema":{"types":[{"name":"A"}]}}}'), /no root type/],
  [
    'an answer that unpacks to too much',
    (_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(129 * 2 ** 20), { level: 1 })),
    /over 128 MiB/,
  ],
  ['half a schema', (_, response) => response.end('{"data":{"__schema":{}}}'), /lists no types/],
  [
    'a redirect',
    (_, response) => response.writeHead(307, { location: '/elsewhere' }).end(),
    /307.*: http:\/\/[\w.:]+\/elsewhere/,
  ],
  ['an answer that never ends', (_, response) => response.write('{'), /within 1 second/],
  ['a closed port', undefined, /cannot be reached.*ECONNREFUSED/],
])('%s is named, with no secret, and the old file stays', async (_, handler, cause) => {
  const url = handler ? await listen(handler) : `http://127.0.0.1:${await freePort()}`;
  const { status, output, text } = await download(
    `${url}?key=${SECRET}`,
    '--header',
    `Authorization: Bearer ${SECRET}`,
    '--timeout',
    handler && /within/.test(cause) ? '1' : '60',
  );
  expect([status, output, text]).toEqual([1, expect.stringMatching(cause), OLD]);
  expect(output).not.toContain(SECRET);
});

test.each([[[SECRET]], [['X-Key:', SECRET]], [[`X-Key: a\n${SECRET}`]]])(
  'the header %j is wrong usage, and is not printed',
  (words) => {
    const { status, output } = new Project().node([
      BIN,
      'schema',
      'http://127.0.0.1:1',
      '--out',
      'a.graphql',
      '--header',
      ...words,
    ]);
    expect([status, output.includes(SECRET)]).toEqual([2, false]);
  },
);

test('HTTPS to a port that speaks HTTP is named', async () => {
  const url = await listen(answering());
  expect((await download(url.replace('http', 'https'))).output).toContain('does not answer in HTTPS');
});

test('a file of operations is not replaced', () => {
  const { status, output } = new Project({ 'q.graphql': '{ a }' }).node([
    BIN,
    'schema',
    'http://127.0.0.1:1',
    '--out=q.graphql',
  ]);
  expect([status, output]).toEqual([2, expect.stringContaining('would be lost')]);
});

test('a URL in the option points to the command', () => {
  const project = new Project({ ...configFile({ schema: 'http://127.0.0.1:1/graphql' }), 'q.graphql': '{ a }' });
  expect(project.cli('check').stderr).toMatch(/config\.json:1:2: .*graphql-precompile schema URL --out/);
});
