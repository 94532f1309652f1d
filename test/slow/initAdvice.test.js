// What `init` says about a tool is followed to the letter, and that tool then gives an operation its id.
import fs from 'node:fs';
import { install, pack, pathWithTools } from '../support/install';
import { expectSuccess, GQL, Project } from '../support/project';

let tools;
beforeAll(() => {
  const names = `graphql@16 graphql-tag@2 @babel/core@7 parcel@2 @vue/cli-service@5 @vue/cli-plugin-babel@5 vue@3 core-js@3
    @nestjs/cli@11 ts-loader@9 typescript@5.9 jest@30`;
  // Parcel 2 cannot read a package.json under @lezer/lr 1.4.14.
  tools = install([pack(), '--legacy-peer-deps', '@lezer/lr@1.4.2', ...names.split(/\s+/)]);
});

const MAIN = `${GQL}import FILE from './file.graphql'; console.log(gql\`query Tag { a }\`, FILE);`;

function follow(packages, files, more = {}) {
  const devDependencies = Object.fromEntries(packages.map((name) => [name, '*']));
  const project = new Project(
    { 'package.json': JSON.stringify({ name: 'app', private: true, devDependencies, ...more }), ...files },
    { links: false, parent: tools.root },
  );
  const run = (command) => project.shell(command, { PATH: pathWithTools(tools), NODE_ENV: undefined });
  const { stdout: advice } = run('graphql-precompile init --persist');
  for (const [, file, text] of advice.matchAll(/[Cc]reate (\S+):\n((?: {2}.*\n)+)/g)) project.write({ [file]: text });
  return { project, advice, run };
}

function expectIds(run, build) {
  expectSuccess(run(`${build} && graphql-precompile manifest src --strict --out m.json`));
  expect(run('graphql-precompile verify dist --manifest m.json')).toMatchObject({
    status: 0,
    output: expect.stringContaining('2 ids'),
  });
}

const FILE = { 'src/file.graphql': 'query File { a }' };

test('Vue CLI', () => {
  const { project, advice, run } = follow(['@vue/cli-service', '@vue/cli-plugin-babel', 'vue'], {
    ...FILE,
    'babel.config.js': "module.exports = { presets: ['@vue/cli-plugin-babel/preset'] };",
    'src/App.vue': `<template><p /></template><script>${MAIN} export default {};</script>`,
    'src/main.js': "import App from './App.vue'; console.log(App);",
  });
  const [, line] = /In babel\.config\.js:\n {2}(.*)/.exec(advice);
  project.write({ 'babel.config.js': project.read('babel.config.js').replace('{', `{ ${line},`) });
  expectIds(run, 'vue-cli-service build');
});

test('Parcel', () => {
  const { project, run } = follow(['parcel'], {
    ...FILE,
    'package-lock.json': '{}',
    'src/main.ts': `${MAIN} export const n: number = 1;`,
  });
  expectIds(run, 'parcel build src/main.ts');
  project.write({ 'src/file.graphql': 'query File { edited }' });
  expectIds(run, 'parcel build src/main.ts');
});

test('Nest', () => {
  const { advice, run } = follow(['@nestjs/cli'], {
    ...FILE,
    'tsconfig.json':
      '{ "compilerOptions": { "module": "commonjs", "target": "es2022", "esModuleInterop": true, "types": [] } }',
    'src/files.d.ts': "declare module '*.graphql';",
    'src/main.ts': MAIN,
  });
  expectIds(run, `nest build ${/--webpack/.exec(advice)}`);
  expect(run('node dist/main.js').output.match(/documentId/g)).toHaveLength(2);
});

const JEST = { watchman: false, cacheDirectory: '<rootDir>/.cache', testMatch: ['**/own.js'] };
const OWN = {
  'own.js':
    "const gql = require('graphql-tag'); test('id', () => expect(gql`query A { a }`.documentId).toBeDefined());",
};

test("Jest's config in JSON", () => {
  const { project, advice, run } = follow(['jest'], { ...OWN, 'jest.config.json': JSON.stringify(JEST) });
  const [, from, to] = /Rename (\S+) to (\S+)\. /.exec(advice);
  fs.renameSync(project.path(from), project.path(to));
  expectSuccess(run('jest'));
});

test("Jest's config in package.json", () => {
  const { project, advice, run } = follow(['jest'], OWN, { jest: JEST });
  const [, file] = /out of package\.json, into (\S+)\. /.exec(advice);
  project.write({ 'package.json': '{}', [file]: JSON.stringify(JEST) });
  expectSuccess(run('jest'));
});
