import { parse } from 'graphql';
import webpack from 'webpack';
import { configFile, GQL, NAME, Project } from '../support/project';

async function build(files, ...rules) {
  const project = new Project({ 'q.graphql': 'query Q { a }', ...files });
  const config = {
    mode: 'none',
    context: project.root,
    entry: './main.js',
    output: { path: project.path('dist'), library: { type: 'commonjs2' } },
    module: { rules: [{ test: /\.(graphql|js)$/, enforce: 'pre', loader: `${NAME}/webpack` }, ...rules] },
  };
  const stats = await new Promise((resolve, reject) =>
    webpack(config, (error, result) => (error ? reject(error) : resolve(result))),
  );
  const { errors, warnings } = stats.toJson();
  expect(errors).toEqual([]);
  return { warnings: warnings.map(({ message }) => message), load: () => require(project.path('dist/main.js')) };
}

test.each([
  ["'./q.graphql?raw'", [{ resourceQuery: /raw/, type: 'asset/source' }]],
  ["'./q.graphql' with { type: 'text' }", []],
])('an import of %s gives the text', async (source, rules) => {
  const { load, warnings } = await build({ 'main.js': `import text from ${source}; export { text };` }, ...rules);
  expect([load().text, warnings]).toEqual(['query Q { a }', []]);
});

test('a rule that makes an asset of a GraphQL file is a warning', async () => {
  const { warnings } = await build(
    { 'main.js': "export { default } from './q.graphql';" },
    { test: /\.graphql$/, type: 'asset/source' },
  );
  expect(warnings).toEqual([expect.stringContaining('q.graphql:1:1: Another rule makes an asset')]);
});

test("an installed script is left alone, though the project's schema refuses it", async () => {
  const { load } = await build({
    ...configFile({ schema: 'schema.graphql', persist: true }),
    'schema.graphql': 'type Query { a: Int }',
    'node_modules/widgets/index.js': `${GQL}export const W = gql\`query W { other }\`;`,
    'main.js': "export { W } from 'widgets'; export { Q } from './q.graphql';",
  });
  expect([load().W.documentId, load().Q.documentId]).toEqual([undefined, expect.any(String)]);
});

test("before a ts-loader that checks types, a dialect's code is left as it is, and a tag is not", async () => {
  const files = {
    ...configFile({ persist: true }),
    'node_modules/ts-loader/index.js': 'module.exports = (code) => code;',
    'main.js': `${GQL}export const Q = gql\`query Q { a }\`;
      export const ADocument = ${JSON.stringify(parse('query A { a }', { noLocation: true }))};`,
  };
  const idsUnder = async (options) => {
    const { Q, ADocument } = (await build(files, { test: /main\.js$/, loader: 'ts-loader', options })).load();
    return { tag: typeof Q.documentId, dialect: typeof ADocument.documentId };
  };
  expect(await idsUnder({})).toEqual({ tag: 'string', dialect: 'undefined' });
  expect(await idsUnder({ transpileOnly: true })).toEqual({ tag: 'string', dialect: 'string' });
});
