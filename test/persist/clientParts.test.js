import { formatDocument, createRequest } from '@urql/core';
import { print } from 'graphql';
import { configFile, ENTRIES, GQL, expectDocument, printText, Project } from '../support/project';

const tag = (text) => ({ 'main.js': `${GQL}export const Q = gql\`${text}\`;` });
const TEXT = `query Q($key: String!, $local: Int, $n: Int) {
  list(n: $n) @connection(key: $key) { id @nonreactive name @_optional ...Shown @unmask ...Local }
  cart(n: $local) @client { ...Cart }
}
fragment Shown on T { a } fragment Local on T { seen @client } fragment Cart on T { b }`;
const SERVER_TEXT = 'query Q($n: Int) { list(n: $n) { id name ...Shown } } fragment Shown on T { a }';

describe.each(ENTRIES)('through the %s', (via) => {
  const compile = (text, persist, files) => new Project({ ...tag(text), ...files }, { via, options: { persist } });
  const stored = (text, persist) => compile(text, { ...persist, generateId: (each) => each }).run().Q.documentId;

  test.each(['flat', 'apollo', 'persistgraphql'])('%s stores nothing that only the client knows', (format) => {
    expect(printText(stored(TEXT, { format }).replaceAll('__typename', ''))).toBe(printText(SERVER_TEXT));
    expectDocument(compile(TEXT, { format }).run().Q, TEXT);
  });

  test('a variable that was unused all along stays, and so does its id', () => {
    expect(stored('query Q($unused: Int) { a }')).toBe('query Q($unused:Int){a}');
  });

  test.each(['flat', 'apollo', 'persistgraphql'])('%s stores no field that apollo-link-rest answers', (format) => {
    const text =
      'query Q($city: ID) { me sky(city: $city) @rest(type: "Sky", path: "/") { ...S } } fragment S on Sky { a }';
    expect(printText(stored(text, { format }))).toBe(printText('query Q { me }'));
    expect(stored('query Q { sky @rest(type: "Sky", path: "/") { a } }', { format })).toBeUndefined();
  });

  test('lookup finds a text that an earlier release stored with its @rest field', () => {
    const manifest = { 'm.json': JSON.stringify({ old: 'query Q{me sky@rest(path:"/"){a}}' }) };
    const text = 'query Q { me seen @client sky @rest(path: "/") { a } }';
    expect(compile(text, { lookup: './m.json' }, manifest).run().Q.documentId).toBe('old');
  });

  describe('with a schema', () => {
    const build = (text, options, more = '') =>
      new Project(
        { ...tag(text), 's.graphql': `type Query { me: ID } ${more}` },
        { via, options: { schema: 's.graphql', ...options } },
      );
    const EXPORT = 'query Q { me @export(as: "id") }';

    test('@export on a field of the server is stored, so the server has to know it', () => {
      const options = { persist: { generateId: (text) => text } };
      expect(build(EXPORT, options).error()).toMatch(/main\.js:2:\d+: Unknown directive "@export"/);
      const { Q } = build(EXPORT, options, 'directive @export(as: String) on FIELD').run();
      expect(Q.documentId).toBe('query Q{me@export(as:"id")}');
    });

    test('without persist a link may remove it, so it is a warning', () => {
      const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
      expectDocument(build(EXPORT).run().Q, EXPORT);
      expect(warn.mock.calls).toEqual([[expect.stringContaining('Unknown directive "@export"')]]);
      warn.mockRestore();
    });

    test('a fragment with @client is validated in just the format that stores it', () => {
      const text = 'query Q { me ...L } fragment L on Query @client { local }';
      expect(build(text, { persist: true }).run().Q.documentId).toHaveLength(64);
      expect(build(text, { persist: { format: 'apollo' } }).error()).toMatch(/Cannot query field "local"/);
    });
  });

  test('an operation that is all @client has no id', () => {
    expect(stored('query Q { a @client }')).toBeUndefined();
  });

  test.each([
    ['with', TEXT],
    ['without', SERVER_TEXT],
  ])('lookup finds a text that was stored %s those parts', (_, text) => {
    expect(compile(TEXT, { lookup: './m.json' }, { 'm.json': JSON.stringify({ old: text }) }).run().Q.documentId).toBe(
      'old',
    );
  });

  test('client: "urql" stores what urql sends', () => {
    const text =
      'query Q { a { kind: __typename ... on T { b { c @_optional } } ...F } } fragment F on T { __typename d }';
    const { Q } = new Project(tag(text), { via: 'none' }).run();
    expect(printText(stored(text, { client: 'urql' }))).toBe(print(formatDocument(Q)));
  });

  test('client: "urql" makes numeric ids strings, so that urql tells them apart', () => {
    const persist = { client: 'urql', generateId: (text) => text.length };
    const [a, b] = ['{ a }', '{ bee }'].map((text) => compile(text, persist).run().Q);
    expect([a.documentId, b.documentId]).toEqual(['3', '5']);
    expect(createRequest(a, {}).key).not.toBe(createRequest(b, {}).key);
  });
});

test.each([
  [{ urql: '4' }, /package\.json:1:\d+: warning: urql cannot tell numeric ids apart/],
  [{ other: '4' }, /^$/],
])('numeric ids in a project with %j print %s', (dependencies, expected) => {
  const project = new Project({
    ...tag('{ a }'),
    'package.json': JSON.stringify({ dependencies }),
    'graphql-precompile.config.js': 'exports.persist = { generateId: () => 1 };',
  });
  expect(project.cli('check').stderr).toMatch(expected);
});

test.each([
  ['urql', 1],
  ['apollo', 0],
])('for %s, check has %i warnings of two documents with one id', (client, count) => {
  const project = new Project({
    ...configFile({ persist: { client } }),
    'a.graphql': 'query Q { a b @_optional }',
    'b.graphql': 'query Q { a b }',
  });
  const { output } = project.cli('check', '--allow-reused-names');
  expect(output.match(/urql would take one for the other/g) ?? []).toHaveLength(count);
});
