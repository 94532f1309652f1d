// `withGraphql` round configs as people write them.
import { install, pack } from '../support/install';
import { configFile, expectSuccess, GQL, NAME, Project } from '../support/project';

let tools;
beforeAll(() => {
  tools = install([pack(), 'graphql@16', 'graphql-tag@2', 'jest@30', '@swc/jest', '@swc/core']);
});

const TEST = `${GQL}test('id', () => expect(gql\`query Q { a }\`.documentId).toHaveLength(64));`;
const TYPED = { 'src/a.test.ts': `${TEST} const typed: number = 1;` };
const SWC = "import swc from '@swc/jest';";
const ESM = { testMatch: ['**/*.test.mjs'] };

test.each([
  ['a pattern that names a folder', { transform: { 'src/.+\\.ts$': '@swc/jest' } }, TYPED],
  ['a pattern that names a folder in a group', { transform: { '(src/.+\\.ts)$': '@swc/jest' } }, TYPED],
  ['a pattern for test files alone', { transform: { '\\.test\\.ts$': '@swc/jest' } }, TYPED],
  ['no transformer', { ...ESM, transform: {} }, { 'src/a.test.mjs': TEST }],
  ['a script that no pattern takes', ESM, { 'src/a.test.mjs': TEST }],
  [
    'a preset that is an ES module',
    { preset: 'own-preset' },
    {
      ...TYPED,
      'node_modules/own-preset/package.json': '{}',
      'node_modules/own-preset/jest-preset.mjs': "export default { transform: { '[.]ts$': '@swc/jest' } };",
    },
  ],
  [
    'a transformer that is made asynchronously',
    { transform: { '\\.ts$': '<rootDir>/later.cjs' } },
    { ...TYPED, 'later.cjs': "exports.createTransformer = async () => require('@swc/jest').createTransformer();" },
  ],
  [
    'a transformer that is an ES module, and only asynchronous',
    { extensionsToTreatAsEsm: ['.ts'], transform: { '\\.ts$': '<rootDir>/later.mjs' } },
    {
      ...TYPED,
      'later.mjs': `${SWC} const { processAsync } = await swc.createTransformer(); export default { processAsync };`,
    },
  ],
])('tags are compiled with %s', (_, config, files) => {
  const settings = JSON.stringify({ watchman: false, cacheDirectory: '<rootDir>/.cache', ...config });
  const project = new Project(
    {
      ...configFile({ persist: true, output: 'lazy' }),
      'jest.config.js': `module.exports = require('${NAME}/jest').withGraphql(${settings});`,
      ...files,
    },
    { links: false, parent: tools.root },
  );
  expectSuccess(project.node(['--experimental-vm-modules', '../node_modules/jest/bin/jest.js', '--runInBand']));
});
