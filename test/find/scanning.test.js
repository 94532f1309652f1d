// What is a definition is decided by GraphQL's tokens, so a word in a string or a comment is none.
import { configFile, GQL, Project } from '../support/project';

const warningsOf = (code) =>
  JSON.parse(
    new Project({ 'a.js': code, ...configFile({ persist: true }) }).cli('check', '--json').stdout,
  ).warnings.map((each) => each.code);

test.each([
  ['a description', 'type Query {\n"""\nquery with filters\n"""\na: Int }'],
  ['a description with braces', '"""\n} query Example { a }\n""" type Query { a: Int }'],
  ['a comment', '# query Old { a }\ntype Query { a: Int }'],
  ['a field', 'schema {\nquery: Root }\ntype Root {\nquery\n(n: Int): Int a: Int }'],
  [
    'definitions with no body',
    'scalar query union U = | Query directive @fragment on FIELD | QUERY type Query { a: Int }',
  ],
])('init finds a schema that has a keyword in %s', (_, schema) => {
  const project = new Project({ 's.graphql': schema, 'a.js': `${GQL}gql\`query A { a }\`;` });
  project.cli('init');
  expect(JSON.parse(project.read('graphql-precompile.config.json')).schema).toBe('./s.graphql');
});

test('init does not take a fragment in a comment for a second one', () => {
  const project = new Project({
    'src/a.js': `${GQL}gql\`query A { ...F }\`;`,
    'src/parts/f.graphql': 'fragment F on Query { a }',
    'src/parts/g.graphql': '# fragment F on Query { b }\nfragment G on Query { b }',
    'src/parts/h.js': '// fragment F on Query { c }',
  });
  project.cli('init');
  expect(JSON.parse(project.read('graphql-precompile.config.json')).fragments).toEqual(['src/parts/**/*.graphql']);
});

test.each([
  ['a marked operation', '`#graphql\nquery A { a }`', ['string-operation']],
  ['one after a type', '`#graphql\nscalar S query A { a }`', ['string-operation']],
  ['a broken one', '`#graphql\nquery A B { a }`', ['syntax']],
  ['a description in marked types', '`#graphql\n"""\n} query with filters""" type A { a: Int }`', []],
  ['a marked piece', '`#graphql\nid author { name }`', []],
  ['an unknown tag', 'own`query ${name} { a(s: "}") }`', ['unknown-tag']],
  ['prose in an unknown tag', 'log`query failed again`', []],
  ['an operation in a string of an unknown tag', 'gql`fragment F on T { a(s: "} query A { a }") }`', []],
])('check on %s', (_, code, codes) => {
  expect(warningsOf(code)).toEqual(codes);
});
