import * as babel from '@babel/core';
import plugin from '../..';
import { GQL, LOADER, NAME, Project } from '../support/project';

const FILES = {
  'main.js': `${GQL}${LOADER}import { N } from './n'; loader('./q.graphql'); gql\`{ a(n: \${N}) ...Named }\`;`,
  'n.js': 'export const N = 1;',
  'q.graphql': '#import "./f.graphql"\n{ ...F }',
  'f.graphql': 'fragment F on Query { a }',
  'parts/named.graphql': 'fragment Named on Query { b }',
  'schema.graphql': 'type Query { a(n: Int): Int, b: Int }',
  'id.js': 'module.exports = (text) => text;',
  'graphql-precompile.config.json':
    '{ "schema": "schema.graphql", "fragments": "parts/*.graphql", "persist": { "generateId": "./id.js" } }',
};

// These guard an undocumented behaviour of Babel: it reads a nested array after the transform.
describe("Babel's external dependencies", () => {
  test('hold everything that was read', () => {
    const project = new Project(FILES);
    const expected = [...Object.keys(FILES).slice(1), 'parts'].map((file) => project.path(file));
    expect([...project.transform().externalDependencies].sort()).toEqual(expected.sort());
  });

  test('are empty under trackFiles: false', () => {
    expect([...new Project(FILES, { options: { trackFiles: false } }).transform().externalDependencies]).toEqual([]);
  });

  test('are exact for each file, in turn and concurrently', async () => {
    const names = ['a', 'b', 'c', 'd'];
    const project = new Project(Object.fromEntries(names.map((name) => [`${name}.graphql`, '{ a }'])));
    const options = { filename: project.path('main.js'), configFile: false, plugins: [plugin] };
    const sources = [...names.map((name) => `import './${name}.graphql';`), ''];
    const expected = [...names.map((name) => [project.path(`${name}.graphql`)]), []];
    const listed = (results) => results.map((result) => [...result.externalDependencies]);
    expect(listed(sources.map((code) => babel.transformSync(code, options)))).toEqual(expected);
    expect(listed(await Promise.all(sources.map((code) => babel.transformAsync(code, options))))).toEqual(expected);
  });
});

describe('the macro under babel-loader', () => {
  const code = (files, options) =>
    new Project(files, { via: 'macro', options, caller: { name: 'babel-loader' }, modules: false }).code();
  const LOADS = { 'main.js': LOADER + "export default loader('./a!b?.graphql');", 'a!b?.graphql': '{ a }' };

  test("imports through the loader, and none of the user's text is request syntax", () => {
    expect(code(LOADS, { resolve: { alias: { '!': '?!' } } })).toMatch(
      new RegExp(`from "!!${NAME}/webpack\\?request=[\\w-]+!\\./main\\.js"`),
    );
  });

  test.each([
    ['a tag that reads no other file', { 'main.js': "import { gql } from 'MACRO'; export default gql`{ a }`;" }, {}],
    ['under trackFiles: false', LOADS, { trackFiles: false }],
  ])('inlines %s', (_, files, options) => expect(code(files, options)).toContain('"SelectionSet"'));
});

test.each(['plugin', 'macro'])('a production build throws at once through the %s', (via) => {
  const files = { 'main.js': LOADER + "loader('./q.graphql');", 'q.graphql': '{' };
  expect(new Project(files, { via, caller: { name: 'babel-loader' }, envName: 'production' }).error()).toContain(
    'q.graphql:1:2',
  );
});
