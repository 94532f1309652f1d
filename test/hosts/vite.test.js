import graphqlPrecompile from '../../dist/hosts/vite';
import { Project } from '../support/project';

const project = new Project({ 'q.graphql': '{ a }' });
const transform = (code, id) => graphqlPrecompile().transform.call({ addWatchFile() {} }, code, project.path(id));

test.each([
  [
    'a script with no tag, without parsing it',
    "import { useQuery } from '@apollo/client'; import './q.graphql'; ) not JavaScript (",
    'a.js',
  ],
  ['a request for raw text', '{ a }', 'q.graphql?raw'],
  ['a dependency', "import gql from 'graphql-tag'; gql`{ a }`;", 'node_modules/p/a.js'],
])('leaves alone %s', (_, code, id) => expect(transform(code, id)).toBeNull());

test('compiles a tag, and leaves types and JSX to the bundler', () => {
  const { code, map } = transform(
    "import { gql } from 'urql'; const Q: object = gql`{ a }`; export default <A<B> q={Q} />;",
    'a.tsx',
  );
  expect(code).toMatch(/const Q: object = \{ kind: "Document"[^]*<A<B> q=\{Q\} \/>/);
  expect(JSON.parse(map).sources).toEqual([project.path('a.tsx')]);
});
