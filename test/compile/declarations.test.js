import fs from 'node:fs';
import { NAME, Project } from '../support/project';

const FILES = {
  'q.graphql': 'query Books { ...DocumentNode } mutation delete { b(s: "*/ `") } fragment DocumentNode on T { a }',
  'main.js': "import './q.graphql';",
};

function typeErrors(project, code, compilerOptions = {}) {
  const options = {
    strict: true,
    noEmit: true,
    module: 'esnext',
    moduleResolution: 'bundler',
    target: 'es2020',
    types: [],
    ...compilerOptions,
  };
  project.write({ 'use.ts': code, 'tsconfig.json': JSON.stringify({ compilerOptions: options, files: ['use.ts'] }) });
  return project.node([require.resolve('typescript/bin/tsc')]).stdout.match(/^.*error TS\d+/gm) ?? [];
}

test('tsc checks imports against the emitted declarations', () => {
  const project = new Project(FILES, { options: { emitDeclarations: true, persist: true } });
  project.code();
  const code = `import { print } from 'graphql';
    import all, { Books, delete as remove, DocumentNode } from './q.graphql';
    [all, Books, remove, DocumentNode].map(print); const id: string = Books.documentId;
    import { Typo } from './q.graphql';`;
  expect(typeErrors(project, code)).toEqual(['use.ts(4,14): error TS2614']);
});

test('a declaration is written only when it changes', () => {
  const project = new Project(FILES, { options: { emitDeclarations: true, output: 'string' } });
  const inode = () => project.code() + fs.statSync(project.path('q.graphql.d.ts')).ino;
  expect(inode()).toBe(inode());
  project.write({ 'q.graphql': 'query Other { a }' }).code();
  expect(project.read('q.graphql.d.ts')).toContain('declare const _Other: string;');
});

test('/client types any GraphQL file', () => {
  const code = "import { print } from 'graphql'; import Q from './any.gql'; print(Q);\nconst wrong: string = Q;";
  expect(typeErrors(new Project(), code, { types: [`${NAME}/client`] })).toEqual(['use.ts(2,7): error TS2322']);
});
