import { InMemoryCache } from '@apollo/client/cache';
import { GraphQLError, parse } from 'graphql';
import { ENTRIES, expectDocument, GQL, LOADER, Project } from '../support/project';

const TEXT = 'query Q($v: [Int] = []) @live { a(s: "x", o: {}) { ...F ... { b } } } fragment F on T { c }';
const plain = (value) => JSON.parse(JSON.stringify(value, (key, child) => (key === 'loc' ? undefined : child)));

describe.each(ENTRIES.flatMap((via) => ['ast', 'lazy'].map((output) => [via, output])))(
  'through the %s, as "%s"',
  (via, output) => {
    const run = (code, files, options) =>
      new Project({ 'main.js': GQL + code, ...files }, { via, options: { output, ...options } }).run();

    test('a document has the keys that graphql gives it', () => {
      expect(plain(run(`export const Q = gql\`${TEXT}\`;`).Q.definitions)).toEqual(plain(parse(TEXT).definitions));
    });

    test('emptyLists: false leaves out only the lists that are optional', () => {
      const { Q } = run(`export const Q = gql\`${TEXT}\`;`, {}, { emptyLists: false });
      expect(JSON.stringify(Q).match(/\w+(?=":\[\])/g)).toEqual(['values', 'fields']);
      expectDocument(Q, TEXT);
    });

    test('an error about a document prints', () => {
      const { F, Q } = run('export const F = gql`fragment F on T { a }`, Q = gql`{ ...F } ${F}`;');
      for (const nodes of [F, Q]) {
        expect(String(new GraphQLError('Too big', { nodes }))).toContain('GraphQL request:1:1');
      }
    });

    test("Apollo's cache tells apart two fragments that are supplied to a shared one", () => {
      const { A, B } = run(`const Card = gql\`fragment Card on Book { author { ...Extra } }\`;
        export const A = gql\`query A { book { ...Card } } \${Card} fragment Extra on Author { name }\`;
        export const B = gql\`query B { book { ...Card } } \${Card} fragment Extra on Author { name born }\`;`);
      const cache = new InMemoryCache();
      const author = { __typename: 'Author', name: 'N', born: 1 };
      cache.writeQuery({ query: B, data: { book: { __typename: 'Book', author } } });
      expect([A, B].map((query) => cache.readQuery({ query }).book.author.born)).toEqual([undefined, 1]);
    });

    test('source text grows linearly in a ladder of shared fragments', () => {
      const rung = (name, level) =>
        `export const ${name}${level} = gql\`\n fragment ${name}${level} on T { ...A${level - 1} ...B${level - 1} }\n \${A${level - 1}}\n \${B${level - 1}}\n\`;`;
      const rungs = Array.from({ length: 20 }, (_, index) => rung('A', index + 1) + rung('B', index + 1));
      const { A20 } = run(
        `const A0 = gql\`fragment A0 on T { a }\`, B0 = gql\`fragment B0 on T { b }\`; ${rungs.join('')}`,
      );
      expect(A20.definitions).toHaveLength(41);
      expect(A20.loc.source.body.length).toBeLessThan(41 * 100);
    });

    test('a default export keeps its members when it is passed on', () => {
      const files = {
        'q.graphql': 'query A { a } query B { b }',
        'queries.js':
          via === 'macro'
            ? `${LOADER}export default loader('./q.graphql');`
            : "import all from './q.graphql'; export default all;",
      };
      expectDocument(run("import all from './queries'; export const Q = all.B;", files).Q, 'query B { b }');
    });
  },
);

test('an import that is left to the bundler may turn out to be text', () => {
  const main = GQL + "import card from 'ui/card.graphql'; export const Q = gql`{ ...Card } ${card}`;";
  const card = 'fragment Card on T { a }';
  const project = new Project(
    { 'main.js': main, 'node_modules/ui/card.graphql': card },
    { options: { inlineImports: false } },
  );
  expectDocument(project.run('main.js', { 'ui/card.graphql': card }).Q, `{ ...Card } ${card}`);
});
