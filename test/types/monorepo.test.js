import fs from 'node:fs';
import { BIN, GQL, Project, ROOT } from '../support/project';
import { EXPECT, tsc, typed, typedFiles } from '../support/typeScript';

const MACRO = "import { gql } from 'MACRO';";
const inPackage = (name, files, options) =>
  Object.fromEntries(
    Object.entries(typedFiles({ 'package.json': JSON.stringify({ name }), ...files }, options)).map(([file, text]) => [
      `packages/${name}/${file}`,
      text,
    ]),
  );
const tag = (name) => `${GQL}export const Q = gql\`query ${name} { book { id } }\`;`;
const queriesIn = (project, folder) =>
  project.read(`${folder}/src/graphql-types.d.ts`).match(/(?<=type )\w+(?=Query =)/g);

test.each([
  ['a root with no config', {}, '.'],
  ['a root with types of its own', typedFiles({ 'src/root.js': tag('Root') }), '.'],
  ['a package that imports another', {}, 'packages/shop'],
  ['a folder inside a package', {}, 'packages/shop/src/deep'],
])('from %s, each config keeps the types of its own sources', (_, root, cwd) => {
  const project = new Project({
    ...root,
    ...inPackage('ui', { 'src/a.js': tag('Shown'), 'src/b.js': tag('Hidden'), 'dist/a.js': tag('Built') }),
    ...inPackage('shop', {
      'src/deep/a.js': `${tag('Price')} import '../../../ui/src/a.js';`,
      'src/b.js': tag('Cart'),
    }),
  });
  const run = (folder, ...flags) =>
    project.node(['-e', `process.chdir('${folder}'); require(${JSON.stringify(BIN)})`, 'bin', 'types', ...flags]);
  expect([run('packages/ui').status, run(cwd).status, run('packages/shop', '--check').status]).toEqual([0, 0, 0]);
  expect([queriesIn(project, 'packages/ui'), queriesIn(project, 'packages/shop')]).toEqual([
    ['Hidden', 'Shown'],
    ['Cart', 'Price'],
  ]);
});

test('a text that two schemas type differently is an error, and all others keep their types', () => {
  const calls = `${MACRO}export const SAME = gql(\`{ book { id } }\`);\nexport const OTHER = gql(\`{ book { title } }\`);`;
  const project = new Project({
    ...inPackage('ui', {
      'schema.graphql': 'type Query { book: B } type B { id: ID!, title: Int }',
      'src/index.ts': `import type {} from './graphql-types';${calls}`,
    }),
    ...inPackage('shop', {
      'src/main.ts': `${calls}\n${EXPECT} import { SAME as THEIRS } from '../../ui/src';
        const id = ({} as ResultOf<typeof THEIRS>).book!.id; holds<Is<typeof id, string>>();
        const own = gql(\`{ book { note } }\`); holds<Is<ResultOf<typeof own>, { book: { note: string | null } | null }>>();`,
    }),
    'tsconfig.json': JSON.stringify({
      include: ['packages/shop/src'],
      compilerOptions: { strict: true, noEmit: true, skipLibCheck: true, module: 'preserve', types: [] },
    }),
  });
  expect(project.cli('types').status).toBe(0);
  const output = tsc(project);
  expect(output.match(/^\S+\(\d+/gm)).toEqual(['packages/shop/src/main.ts(2', 'packages/ui/src/index.ts(2']);
  expect(output).toContain('Another project has this');
});

test("a library is told how to keep its calls' types, and then its importers have them", () => {
  const files = {
    'package.json': '{ "name": "ui", "types": "out/src/index.d.ts" }',
    'src/index.ts': `${MACRO} export const Q = gql(\`query Q { book { id } }\`);`,
  };
  const [, out] = /Set types\.out to "(.*)"/.exec(new Project(typedFiles(files)).cli('types').stderr);
  const library = typed(files, { types: { out } });
  expect(tsc(library)).toBe('');
  const main = `${EXPECT} import { Q } from 'ui'; holds<Is<ResultOf<typeof Q>, { book: { id: string } | null }>>();`;
  expect(tsc(new Project(typedFiles({ 'src/main.ts': main })).link('node_modules/ui', library.root))).toBe('');
});

test('the types file of an earlier release still types the macro', () => {
  const old = fs.readFileSync(`${ROOT}/test/released/2207da5/src/graphql-types.d.ts`, 'utf8');
  const main = `${MACRO}\n// @ts-expect-error\ngql('{ unknown }');`;
  expect(tsc(new Project(typedFiles({ 'src/graphql-types.d.ts': old, 'src/main.ts': main })))).toBe('');
});
