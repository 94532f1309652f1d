import { transformSync } from 'esbuild';
import { parse } from 'graphql';
import { configFile, GQL, Project } from '../support/project';

function built(options, minify = true) {
  const project = new Project({ ...configFile(options), 'main.js': GQL + 'export const Q = gql`query Q { a }`;' });
  project.cli('manifest', '--out', 'm.json');
  return project.write({ 'dist/.hidden/main.js': transformSync(project.code(), { minify }).code });
}
const verify = (project) => project.cli('verify', 'dist', '--manifest', 'm.json');

describe.each(['ast', 'lazy', 'runtime', 'stub'])('a build with the output "%s"', (output) => {
  test.each([true, false])('passes, minified: %s', (minify) => {
    expect(verify(built({ output, persist: true }, minify))).toMatchObject({
      status: 0,
      stdout: '1 id in 1 file: 0 not in m.json.\n',
    });
  });

  test('fails with the id and the file when the manifest lacks one', () => {
    const project = built({ output, persist: true });
    const [id] = Object.keys(JSON.parse(project.read('m.json')));
    expect(verify(project.write({ 'm.json': '{ "other": "{b}" }' }))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(new RegExp(`main\\.js:1:\\d+: error: The id "${id}"`)),
    });
  });
});

test('a build with no id fails', () => {
  expect(verify(built({}))).toMatchObject({ status: 1, stderr: expect.stringContaining('No documentId') });
});

test('a number that a minifier has shortened is read', () => {
  const project = new Project({ 'dist/a.js': 'a={documentId:1e3}', 'm.json': '{ "{a}": 1000 }' });
  expect(verify(project).status).toBe(0);
});

describe('a script that another tool took first', () => {
  const verifyWith = (code) => verify(built({ persist: true }).write({ 'dist/other.js': code }));

  test.each([
    ['a tag', 'gql`\n  query Q { a }`'],
    ['a string', String.raw`gql(["\n  query Q { a }"])`],
    ['a syntax tree', JSON.stringify(parse('query Q { a }'))],
  ])('fails with the operation and the file, where it is %s', (_, code) => {
    expect(verifyWith(code)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/other\.js:1:\d+: error: The query Q is here without its id/),
    });
  });

  test.each([
    ['an operation that is not listed', 'gql`query Unlisted { a }`'],
    ["a key of the client preset's map", 'map={"query Q { a }":Q}'],
  ])('passes with %s', (_, code) => {
    expect(verifyWith(code).status).toBe(0);
  });

  test("is not assumed of a server's bundle that holds the manifest", () => {
    const project = built({ persist: true });
    expect(verify(project.write({ 'dist/server.js': `serve(${project.read('m.json')})` })).status).toBe(0);
  });
});

test.each([
  "draft = { documentId: 'new', title: '' }",
  'draft = Object.assign({}, old, { documentId: 7 })',
  "help = 'like {kind:\"Document\",documentId:\"x\"}' // {kind:'Document',documentId:'y'}",
])("the app's own `%s` is no id", (code) => {
  expect(verify(built({ persist: true }).write({ 'dist/own.js': code }))).toMatchObject({ status: 0, stderr: '' });
});

test.each(['ast', 'lazy', 'runtime', 'stub'])(
  'under "%s", a stale manifest is told from another tool, with ids of any form',
  (output) => {
    const project = built({ output, persist: { generateId: `${__dirname}/../support/idByLength.cjs` } });
    const { status, stderr } = verify(project.write({ 'm.json': '{ "old": "query Q{b}" }' }));
    expect(status).toBe(1);
    expect(stderr.trim()).toMatch(/^\S+ error: The id "10" of the query Q is not in m\.json.*\[unlisted-id\]$/);
  },
);

test("an id is found inside the eval of webpack's development build", () => {
  const project = built({ output: 'lazy', persist: true }, false);
  project.write({ 'dist/.hidden/main.js': `eval(${JSON.stringify(project.read('dist/.hidden/main.js'))})` });
  expect(verify(project)).toMatchObject({ status: 0, stdout: expect.stringContaining('1 id') });
});
