import { configFile, GQL, Project } from '../support/project';

const query = (name, head = GQL) => `${head}export const ${name} = gql\`query ${name} { a }\`;\n`;
const persisting = (files, links) => new Project({ ...configFile({ persist: true }), ...files }, { links });

function listed(project, ...args) {
  expect(project.cli('manifest', '--strict', '--out', 'm.json', ...args)).toMatchObject({ status: 0, stderr: '' });
  return Object.values(JSON.parse(project.read('m.json')))
    .map((text) => text.slice('query '.length))
    .sort();
}

describe('components', () => {
  test('are read as sources, and as modules that export fragments', () => {
    const project = persisting({
      'Card.vue': `<template><p>{{ a < b }}</p></template>
        <!-- <script>${query('Commented')}</script> -->
        <script lang="ts">${GQL}export const CARD: object = gql\`fragment Card on T { a }\`;</script>
        <script setup lang="ts" generic="T extends Map<string, number>">const A = gql\`query A { a }\`;</script>`,
      'Row.svelte': `<script module>${GQL}export const ROW = gql\`fragment Row on T { b }\`;</script>
        <script>const B = gql\`query B { a }\`;</script><p>{B}</p>`,
      'main.js': `${GQL}import { CARD } from './Card.vue'; import { ROW } from './Row.svelte';
        gql\`query C { ...Card ...Row } \${CARD} \${ROW}\`;`,
    });
    expect(listed(project)).toEqual(['A{a}', 'B{a}', 'C{...Card ...Row}fragment Card on T{a}fragment Row on T{b}']);
  });

  test.each(['vue', 'svelte'])('have errors at their place in the .%s file', (ending) => {
    const project = persisting({ [`A.${ending}`]: `<style></style>\n\n<script>${GQL}  gql\`{ ? }\`;</script>` });
    expect(project.cli('check').stderr).toContain(`A.${ending}:4:9: error`);
  });
});

describe('the sources', () => {
  test('take in what they import from outside the globs', () => {
    const project = persisting({
      'web/main.js': "import '@shop/ui'; import './.client/b'; import 'shop/c.graphql'; import('../lazy');",
      'packages/ui/package.json': '{ "name": "@shop/ui" }',
      'packages/ui/index.js': query('A'),
      'web/.client/b.js': query('B'),
      'node_modules/shop/c.graphql': 'query C { a }',
      'lazy.js': query('D'),
      'unreached.js': query('E'),
    });
    project.link('node_modules/@shop/ui', project.path('packages/ui'));
    expect(listed(project, 'web')).toEqual(['A{a}', 'B{a}', 'C{a}', 'D{a}']);
  });

  test('take an existing folder literally', () => {
    const project = persisting({ 'app/(shop)/[id]/a.js': query('A'), 'app/shop/i/b.js': query('B') });
    expect(listed(project, 'app/(shop)/[id]')).toEqual(['A{a}']);
  });

  test('are the default ones less a lone exclusion', () => {
    const project = persisting({ 'a.js': query('A'), 'old/b.graphql': '{', 'c.e2e-spec.ts': query('C') });
    expect(listed(project, '!old')).toEqual(['A{a}']);
  });
});

describe.each([
  [
    'a tag from an unknown package',
    'a.js',
    "import { gql } from 'other';",
    'gql`query A { a }`;',
    'importSources to .*"graphql-tag".*"other"',
  ],
  [
    'a call of an unknown function',
    'a.js',
    "import { graphql } from 'other';",
    'graphql(`{ a }`);',
    'may do more than parse',
  ],
  ['a tag of any name', 'a.js', "import { q } from 'other';", 'q`query A { a }`;', '"q" is not a known tag'],
  ['a global tag', 'a.js', '', 'gql`mutation { a }`;', '"gql" to the option globalTags'],
  ['an aliased import', 'a.js', '', "import '@/q.gql';", 'resolve.alias'],
  ['a computed import', 'a.js', 'const name = Date();', 'import(`./${name}.graphql`);', 'computed'],
  ['a tag with two operations', 'a.js', GQL.trim(), 'gql`query A { a } query B { b }`;', 'its own tag'],
  ['a tag in a language that is not parsed', 'a.marko', '---', 'gql`{ a }`;', 'not in a script'],
])('%s', (_, file, head, line, advice) => {
  const create = (comment = '') => persisting({ 'ok.graphql': 'query Ok { a }', [file]: `${head}\n${comment}${line}` });

  test('is a warning with its place and a way out, which --strict makes fail', () => {
    const project = create();
    for (const command of [['check'], ['manifest', '--out', 'm.json']]) {
      expect(project.cli(...command, '--strict').status).toBe(1);
      expect(project.has('m.json')).toBe(false);
      const { status, stderr } = project.cli(...command);
      expect([status, stderr]).toEqual([0, expect.stringMatching(new RegExp(`^${file}:2:\\d+: warning: .*${advice}`))]);
    }
  });

  test('is silenced by the ignore comment', () => {
    expect(create('// graphql-precompile-ignore\n').cli('check', '--strict').status).toBe(0);
  });
});

test('a lookalike that holds no operation is no warning', () => {
  const project = persisting({
    'a.js': "import { gql } from 'other'; gql`type T { a: Int }`; gql`fragment F on T { a }`;",
  });
  expect(project.cli('check', '--strict')).toMatchObject({ status: 0, stderr: '' });
});

test('manifest warns when no persist is in sight', () => {
  const { status, stderr } = new Project({ 'a.js': query('A') }).cli('manifest', '--out', 'm.json');
  expect([status, stderr]).toEqual([0, expect.stringContaining('No option persist is in sight')]);
});

test('check --allow-reused-names lets two operations have one name', () => {
  const project = new Project({ 'a.graphql': 'query A { a }', 'b.graphql': 'query A { b }' });
  expect(project.cli('check')).toMatchObject({ status: 1, stderr: expect.stringContaining('--allow-reused-names') });
  expect(project.cli('check', '--allow-reused-names').status).toBe(0);
});
