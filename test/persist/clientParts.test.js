import { formatDocument, createRequest } from '@urql/core';
import { print } from 'graphql';
import { ENTRIES, GQL, expectDocument, printText, Project } from '../support/project';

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
