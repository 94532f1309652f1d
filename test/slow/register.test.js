// The lower ends of the versions of Node that `/register` works on, and the releases just before them.
import { installNode } from '../../scripts/download';
import { configFile, GQL, NAME, Project } from '../support/project';

const SHOW = 'console.log(gql`query Q { a }`.documentId.length, F.definitions.length';
const project = new Project({
  ...configFile({ output: 'lazy', persist: true }),
  'f.graphql': 'fragment F on T { a }',
  'module.mjs': `${GQL}import F from './f.graphql'; ${SHOW});`,
  'script.cjs': `const gql = require('graphql-tag'), F = require('./f.graphql'); ${SHOW}, typeof require.cache);`,
});
const run = (version, file) => project.spawn(installNode(version), ['--import', `${NAME}/register`, file]);

test.each(['22.22.3', '24.11.1', '25.2.1'])('Node %s runs ES modules and CommonJS', (version) => {
  expect(run(version, 'module.mjs')).toMatchObject({ status: 0, output: '64 1\n' });
  expect(run(version, 'script.cjs')).toMatchObject({ status: 0, output: '64 1 object\n' });
});

test.each(['22.22.2', '24.10.0'])('Node %s runs ES modules, and CommonJS is told which Node it needs', (version) => {
  expect(run(version, 'module.mjs')).toMatchObject({ status: 0, output: '64 1\n' });
  expect(run(version, 'script.cjs')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('needs Node 22.22.3+ or 24.11.1+'),
  });
});
