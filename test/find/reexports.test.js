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
