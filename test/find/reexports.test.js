import { expectDocument, Project } from '../support/project';

const compile = (head, name, files) =>
  new Project({ ...files, 'main.js': `${head} export const Q = ${name}\`{ a }\`;` });

test.each([
  ['export *', "import { gql } from './client';", 'gql', { 'client.js': "export * from '@apollo/client';" }],
  [
    'an alias',
    "import { adminGql } from './client';",
    'adminGql',
    { 'client.js': "import tag from 'graphql-tag'; export const adminGql = tag;" },
  ],
  [
    'a renamed re-export behind a barrel',
    "import { graphql as g } from './api';",
    'g',
    { 'api/index.js': "export * from './tag';", 'api/tag.js': "export { default as graphql } from 'graphql-tag';" },
  ],
  ['a namespace', "import * as api from './client';", 'api.gql', { 'client.js': "export { gql } from '@urql/core';" }],
  [
    'CommonJS',
    "const { gql } = require('./client');",
    'gql',
    { 'client.js': "exports.gql = require('graphql-tag').gql;" },
  ],
])('the tag is followed through %s', (_, head, name, files) => {
  const project = compile(head, name, files);
  expect(project.transform().metadata.graphql.documents).toHaveLength(1);
  expectDocument(project.run().Q, '{ a }');
});

test.each([
  ['a function of its own', 'export const gql = String.raw;'],
  ['a variable that changes', "import tag from 'graphql-tag'; export let gql = tag; gql = String.raw;"],
  ['its own export beside export *', "export * from 'graphql-tag'; export const gql = String.raw;"],
])('a module is not followed to %s', (_, client) => {
  expect(compile("import { gql } from './client';", 'gql', { 'client.js': client }).run().Q).toBe('{ a }');
});

test("apollo-angular's tag is a default source", () => {
  expectDocument(compile("import { gql } from 'apollo-angular';", 'gql').run().Q, '{ a }');
});

describe.each(['plugin', 'adapter'])('through the %s, a re-exported tag gets the id that the manifest has', (via) => {
  const NAMED = "import { graphql } from './api';";
  const WHOLE = "import * as api from './api';";

  test.each([
    [NAMED, 'graphql/* GraphQL */ '],
    [NAMED, 'graphql // A comment\n'],
    [NAMED, '(graphql as any)'],
    [NAMED, '(graphql satisfies unknown)'],
    [NAMED, '(<any>graphql)'],
    [NAMED, 'graphql!'],
    [`${NAMED} const tag = graphql;`, 'tag'],
    [`${NAMED} const tag = graphql\n`, 'tag'],
    ["import { graphql as tag } from './api';", 'tag'],
    ["import { 'graphql' as tag } from './api';", 'tag'],
    ["const { graphql: tag } = require('./api');", 'tag'],
    ["const { 'graphql': tag } = require('./api');", 'tag'],
    ["const tag = require('./api').graphql;", 'tag'],
    [WHOLE, "api['graphql']"],
    [`${WHOLE} const tag = api.graphql, other = 1;`, 'tag'],
  ])('%s %s', (head, tag) => {
    const files = {
      'api.js': "export { default as graphql } from 'graphql-tag';",
      'main.ts': `${head} export const Q = ${tag}\`{ a }\`;`,
    };
    const project = new Project({ ...files, 'graphql-precompile.config.json': '{ "persist": true }' }, { via });
    project.cli('manifest', '--out', 'm.json');
    expect(JSON.parse(project.read('m.json'))).toEqual({ [project.run().Q.documentId]: '{a}' });
  });
});
