// The option `schema` takes a server's sources as they are.
import { buildSchema, introspectionFromSchema } from 'graphql';
import { configFile, GQL, Project } from '../support/project';

const check = (files, text, schema = 'api/*') =>
  new Project({ ...configFile({ schema }), ...files, 'web/q.graphql': text }).cli('check', 'web');

test.each([
  [
    'one type in several files',
    { 'api/a.graphql': 'type Query { a: Int }', 'api/b.graphql': 'type Query { "Said twice" a: Int b: Int }' },
    '{ a b }',
  ],
  [
    'a type that is only ever extended',
    { 'api/a.graphql': 'extend type Query { a: Int }', 'api/b.graphql': 'extend type Query { b: Int }' },
    '{ a b }',
  ],
  [
    'a Mutation that is only ever extended',
    { 'api/a.graphql': 'type Query { a: Int } extend type Mutation { b: Int }' },
    'mutation { b }',
  ],
  [
    'enums, unions, inputs and interfaces in parts',
    {
      'api/a.graphql':
        'type Query { u(by: By): U } enum E { A } input By { a: E } union U = X interface I { a: Int } type X implements I { a: Int }',
      'api/b.graphql':
        'enum E { A B } input By { b: E } union U = X | Y type X implements I { b: Int } type Y { y: Int }',
    },
    '{ u(by: { a: A, b: B }) { ... on Y { y } ... on I { a } ... on X { b } } }',
  ],
  [
    'tags, calls and marked strings, in scripts that never run',
    {
      'api/a.ts': `import { gql } from 'apollo-server'; import { more } from './b'; throw new Error();
        const FIELDS = 'b(n: Int! = ' + 5 + '): Int';
        export const typeDefs = gql\`type Query { "Up to \${limit()}" a: Int \${FIELDS} } \${more}\`;`,
      'api/b.ts':
        'export const more = `#graphql\n extend type Query { c: Int }`, last = /* GraphQL */ `extend type Query { d: Int }`;',
      'api/c.js': `${GQL}gql('extend type Query { e: Int }'); gql\`{ notInTheSchema }\`; html\`type Query { a: ID }\`;`,
      'api/resolvers.js': 'export default {};',
    },
    '{ a b c d e }',
  ],
  [
    "a client's extension of a type that is nowhere",
    { 'api/a.graphql': 'type Query { a: Int } extend type Gone { b: AlsoGone }' },
    '{ a }',
  ],
])('it loads %s', (_, files, text) => {
  expect(check(files, text)).toMatchObject({ status: 0, stderr: '' });
  expect(check(files, text.replace('{', '{ nope')).stderr).toContain('Cannot query field "nope"');
});

test.each([
  ['its type', 'a(n: Int): ID'],
  ["an argument's type", 'a(n: ID): Int'],
  ['a default', 'a(n: Int = 1): Int'],
])('two definitions that disagree on %s are an error at both places', (_, field) => {
  const files = {
    'api/a.graphql': 'type Query { a(n: Int): Int }',
    'api/b.js': `${GQL}gql\`type Query {\n  ${field} }\`;`,
  };
  expect(check(files, '{ a }').stderr).toMatch(/b\.js:3:3: error: .*disagree on "a"[^]*a\.graphql:1:14/);
});

test('a part of a type that only run time knows is an error at its place', () => {
  const files = { 'api/a.js': `${GQL}gql\`type Query { a: Int \${fields()} }\`;` };
  expect(check(files, '{ a }').stderr).toMatch(/a\.js:2:27: error: This part of the schema is not a constant/);
});

test('a default that cannot be parsed in a saved introspection is left out, with a warning that names it', () => {
  const saved = JSON.stringify(introspectionFromSchema(buildSchema('type Query { a(with: Int = 12345): Int }')));
  expect(check({ 'api/s.json': saved.replace('"12345"', '"<object Object>"') }, '{ a }')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/s\.json:1:\d+: warning: The default of Query\.a\(with:\).*\[invalid-default\]/),
  });
});

test("check's summary says when no schema was used", () => {
  expect(new Project({ 'q.graphql': '{ a }' }).cli('check').stdout).toContain('No schema was used for 1 document');
  expect(check({ 'api/a.graphql': 'type Query { a: Int }' }, '{ a }').stdout).not.toContain('No schema');
});
