import { execFile } from 'node:child_process';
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

async function download(url, ...flags) {
  const project = new Project({ 'schema.graphql': OLD });
  return new Promise((resolve) => {
    execFile(
      process.execPath,
      [BIN, 'schema', url, '--out', 'schema.graphql', ...flags],
      { cwd: project.root },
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

test.each([
  ['names the field that it lacks', undefined, /@deprecated/],
  ['hides its errors', () => 'Bad request.', /Some text/],
])('it asks for less of a server that %s', async (_, describe, kept) => {
  const { status, text } = await download(
    await listen(answering(['isOneOf', 'specifiedByURL', 'isRepeatable'], describe)),
  );
  expect([status, text]).toEqual([0, expect.stringMatching(kept)]);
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
  ['no introspection', answering(['__schema']), /refused introspection: Cannot query/],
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
