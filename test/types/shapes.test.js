import { EXPECT, SCHEMA, tsc, typed } from '../support/typeScript';

/** Checks the types of one GraphQL file, all in one run of the compiler. */
function expectTypes(text, expected, options, files) {
  const lines = Object.entries(expected).map(([name, type]) => `holds<Is<T.${name}, ${type}>>();`);
  const main = `import type * as T from './graphql-types';${EXPECT}${lines.join('\n')}`;
  const project = typed({ 'src/q.graphql': text, 'src/main.ts': main, ...files }, options);
  const wrong = tsc(project).replace(/^src\/main\.ts\((\d+),.*/gm, (error, line) => main.split('\n')[line - 1] + error);
  expect(wrong).toBe('');
  return project.read('src/graphql-types.d.ts');
}

test('a key is required only if every way to its parent selects it', () => {
  expectTypes(
    `query Under($v: Boolean!) { books { author { id } author @include(if: $v) { name } } }
     query Inline($v: Boolean!) { books { author { id } ... @include(if: $v) { author { name } } } }
     query Twice($v: Boolean!) { books { title title @include(if: $v) } }
     query Inside($v: Boolean!) { books { author @skip(if: $v) { id } } }
     query Deferred { books { id ... @defer { title } } }
     query Abstract { node { __typename ... on Book { title } } }
     query Local { books { id seen @client } }`,
    {
      UnderQuery: '{ books: { author: { id: string; name?: string } }[] }',
      InlineQuery: '{ books: { author: { id: string; name?: string } }[] }',
      TwiceQuery: '{ books: { title: string }[] }',
      InsideQuery: '{ books: { author?: { id: string } }[] }',
      DeferredQuery: '{ books: { id: string; title?: string }[] }',
      AbstractQuery: "{ node: { __typename: 'Author' } | { __typename: 'Book'; title: string } | null }",
      LocalQuery: '{ books: { id: string; seen: unknown }[] }',
    },
  );
});

test('types follow scalars, typename, visitors and a schema of the client', () => {
  const scalars = { Date: { input: 'Date', output: "import('./src/iso').Iso" } };
  const text = expectTypes(
    'query Q($filter: Filter) { books(filter: $filter) { seen @client note author { born } } }',
    {
      QQuery:
        "{ books: { __typename: 'Book'; seen: boolean; author: { __typename: 'Author'; born: `${number}` | null } }[] }",
      "Filter['since']": 'Date | null | undefined',
      Genre: "'NOVEL' | 'POEM'",
    },
    { schema: ['./schema.graphql', './local.graphql'], types: { scalars, typename: true }, visitors: './visitor.js' },
    {
      'local.graphql': 'extend type Book { seen: Boolean! }',
      'src/iso.ts': 'export type Iso = `${number}`;',
      'visitor.js': "module.exports = { Field: ({ name }) => (name.value === 'note' ? null : undefined) };",
    },
  );
  expect(text).not.toContain('Unused');
});

test('descriptions become comments, and stay text', () => {
  const schema = SCHEMA.replace('note: String', '"*/ oops(" note: String @deprecated(reason: "Use\\n*/ title.")');
  const text = expectTypes(
    'fragment F on Book { note }',
    { FFragment: '{ note: string | null }' },
    {},
    { 'schema.graphql': schema },
  );
  expect(text).toMatch(/oops[^]*@deprecated Use/);
});

test('output grows linearly where fragments on a wide interface nest', () => {
  const members = Array.from(
    { length: 30 },
    (_, index) => `type T${index} implements Wide { next: Wide, own${index}: Int }`,
  );
  const schema = `interface Wide { next: Wide } type Query { wide: Wide } ${members.join(' ')}`;
  function sizeAt(depth) {
    const level = (_, index) => `fragment F${index} on Wide { __typename next { ...F${index + 1} } }`;
    const text = `query Q { wide { ...F0 } } ${Array.from({ length: depth }, level).join(' ')} fragment F${depth} on Wide { __typename }`;
    return typed({ 'schema.graphql': schema, 'src/q.graphql': text }).read('src/graphql-types.d.ts').length;
  }
  expect(sizeAt(12) / sizeAt(3)).toBeLessThan(5);
});
