import { buildSchema, introspectionFromSchema, parse, validate } from 'graphql';
import { ENTRIES, GQL, LOADER, Project } from '../support/project';

const SCHEMA =
  'type Query { user(id: ID): User } type User { name: String, old: String @deprecated(reason: "Use name.") }';
const introspection = introspectionFromSchema(buildSchema(SCHEMA));

describe.each(ENTRIES)('schema validation through the %s', (via) => {
  const withTag = (text, files = {}, schema = 'schema.graphql') =>
    new Project(
      { 'schema.graphql': SCHEMA, 'main.js': `${GQL}gql\`${text}\`;`, ...files },
      { via, options: { schema, onDynamic: 'merge' } },
    );

  test.each([
    ['SDL', {}, 'schema.graphql'],
    [
      'a glob',
      {
        's/a.graphql': 'type Query { user: User }',
        's/b.graphql': 'type User { id: ID } extend type User { name: String }',
      },
      ['s/*.graphql'],
    ],
    ['SDL with imports', { 'root.graphql': '#import "./schema.graphql"' }, 'root.graphql'],
    ['introspection', { 's.json': JSON.stringify(introspection) }, 's.json'],
    [
      'an introspection response in UTF-16',
      { 's.json': Buffer.from(`\uFEFF${JSON.stringify({ data: introspection })}`, 'utf16le') },
      's.json',
    ],
  ])('reads %s', (_, files, schema) => {
    expect(withTag('{ user { name } }', files, schema).code()).toContain('"name"');
    expect(withTag('{ user { nmae } }', files, schema).error()).toMatch(
      /main\.js:2:14: Cannot query field "nmae".*Did you mean "name"/,
    );
  });

  test.each([
    ['spreads one that its operation supplies', 'fragment F on Query { user { ...G } }', 'fragment G on User { name }'],
    [
      'is on a type that only the client has',
      'fragment F on Query { cart @client { ...G } }',
      'fragment G on Cart { size }',
    ],
  ])('accepts a fragment that %s', (_, first, second) => {
    const main = `${GQL}const F = gql\`${first}\`, G = gql\`${second}\`; export const Q = gql\`{ ...F } \${F} \${G}\`;`;
    expect(withTag('', { 'main.js': main }).run().Q.definitions).toHaveLength(3);
  });

  test.each([
    '{ user @skip(if: true) @skip(if: true) { name } }',
    '{ user(id: { a: [1] }, id: 2, other: 1) { name { deeper } } again: user }',
    'query ($a: Usre, $a: User, $unused: ID) { user(id: $a) { ... on Query { user(id: $gone) { name } } } }',
    '{ user { name name: old ...F } } fragment F on Usre { name @include } fragment G on User { nope }',
  ])("reports what graphql's validate does for %s", (text) => {
    const expected = validate(buildSchema(SCHEMA), parse(text)).map(({ message }) => message);
    const error = withTag(text).error();
    expect(expected.length).toBeGreaterThan(0);
    expect(expected.filter((message) => !error.includes(message))).toEqual([]);
  });

  describe("a variable's place", () => {
    const files = {
      'schema.graphql': 'input By @oneOf { id: ID } type Query { a(n: Int! = 1, m: Int!, by: By): Int }',
    };

    test('may be left empty where it has a default', () => {
      expect(withTag('query ($n: Int) { a(n: $n, m: 1) }', files).code()).toContain('"Variable"');
    });

    test.each([
      ['query ($m: Int) { a(m: $m) }', /"\$m" of type "Int" used in position expecting type "Int!"/],
      ['query ($m: Int) { ...F } fragment F on Query { a(m: $m) }', /"\$m" of type "Int" used in position/],
      ['query ($id: ID) { a(m: 1, by: { id: $id }) }', /"\$id" .* must be non-nullable/],
      ['query A($m: Int!) { a(m: $m) } query B($m: Int!) { a(m: 1) }', /"\$m" is never used in operation "B"/],
    ])('is judged in %s', (text, message) => expect(withTag(text, files).error()).toMatch(message));
  });

  describe('a schema that is parsed in pieces', () => {
    const many = (type) => Array.from({ length: 1500 }, (_, index) => type(index)).join('\n');
    const plain = many((index) => `type T${index} {\n  field${index}: T${index}\n}`);
    const query = 'type Query { first: T0, last: T1499 }';

    test.each([
      ['types', plain],
      ['a description that seems to end them', `"""\n${plain}\n"""\nscalar S\n${plain}`],
      ['a value that seems to', `${many((index) => `directive @d${index}(a: S = {\n}) on FIELD`)} scalar S ${plain}`],
    ])('is whole, with %s', (_, types) => {
      const text = '{ first { field0 { __typename } } last { field0 } }';
      expect(
        withTag(text, { 'schema.graphql': `${types}\n${query}` })
          .error()
          .match(/Cannot query.*?\./g),
      ).toEqual(['Cannot query field "field0" on type "T1499".']);
    });

    test.each([
      ['type Late { a: }', /schema\.graphql:4502:16: Syntax Error/],
      ['type Late { a: Gone }', /schema\.graphql:4502:16: .*Unknown type/],
      ['type Late { a: ID @deprecated(reason: 3) }', /schema\.graphql:4502:39: .*"reason"/],
      ['type T0 { field0: ID }', /schema\.graphql:4502:11: .*disagree on "field0"/],
    ])('says where %s is wrong', (mistake, message) => {
      expect(withTag('{ a }', { 'schema.graphql': `${plain}\n${query}\n${mistake}` }).error()).toMatch(message);
    });
  });

  test('skips a @rest field', () => {
    expect(withTag('{ user { name } rate @rest(path: "/rate") { value } }').code()).toContain('"rate"');
  });

  test('says how to declare an unknown directive', () => {
    expect(withTag('{ user @live { name } }').error()).toMatch(
      /main\.js:2:12: Unknown directive.*\n.*directive @live on FIELD/,
    );
  });

  test('reports an unknown fragment, and nothing that follows from it', () => {
    expect(
      withTag('query ($id: ID) { ...Gone }')
        .error()
        .match(/main\.js:\d.*/g),
    ).toEqual([expect.stringContaining('Unknown fragment "Gone"')]);
  });

  test('reports all errors, each in its own file', () => {
    const files = {
      'main.js': LOADER + "loader('./q.graphql');",
      'q.graphql': '#import "./f.graphql"\nquery ($x: ID) {\n  user { ...F }\n  gone\n}',
      'f.graphql': 'fragment F on User {\n  age\n}',
    };
    expect(
      withTag('', files)
        .error()
        .match(/\w+\.graphql:\d+:\d+/g),
    ).toEqual(['f.graphql:2:3', 'q.graphql:2:8', 'q.graphql:4:3']);
  });

  test.each([
    'fragment F on User { name(x: $outer) @client } fragment G on User { name }',
    'query ($v: Int) { user { name local(v: $v) @client { deep ...L } } } fragment L on Local { x }',
    'query ($k: String) { user @connection(key: $k) { name @export(as: "k") @nonreactive ...F @unmask } } fragment F on User { name @_optional }',
    '{ local @client }',
    'type Local { a: Int }',
    'query ($id: ID) { user { ...Later } } ${window.fragment}',
  ])('accepts %s', (text) => expect(withTag(text).code()).toContain('Document'));

  test.each([
    ['{ user { name @typo } }', 'Unknown directive "@typo"'],
    ['{ user(id: $id) { name } }', '"$id" is not defined'],
    ['{ user { name } } fragment F on User { name }', '"F" is never used'],
    ['{ user { ...F } }', 'Unknown fragment "F"'],
  ])('refuses %s', (text, message) => expect(withTag(text).error()).toContain(message));

  test('warns of a deprecated field', () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    withTag('{ user { old } }').code();
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/main\.js:2:14: .*deprecated\. Use name\./)]]);
    warn.mockRestore();
  });

  test('follows an edit of the schema', () => {
    const project = withTag('{ user { name } }');
    project.code();
    expect(project.write({ 'schema.graphql': SCHEMA.replace('name:', 'nick:') }).error()).toContain(
      'Cannot query field "name"',
    );
  });

  test.each([
    [
      { 'schema.graphql': 'type Query {\n  a: Gone\n}' },
      'schema.graphql',
      'schema.graphql:2:6: The schema is not valid',
    ],
    [{ 'schema.graphql': 'type User { a: Int }' }, 'schema.graphql', 'no Query type'],
    [{ 'b.graphql': 'enum User { A }' }, '*.graphql', 'two types named "User", of different kinds'],
    [{ 's.json': '{}' }, 's.json', 's.json:1:1: This is not the result of an introspection query'],
    [{}, 'gone.graphql', '"schema" matches no file: gone.graphql'],
  ])('reports a bad schema: %j', (files, schema, message) =>
    expect(withTag('{ a }', files, schema).error()).toContain(message),
  );
});
