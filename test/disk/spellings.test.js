import path from 'node:path';
import { build } from 'esbuild';
import webpack from 'webpack';
import { configFile, GQL, LOADER, NAME, Project } from '../support/project';

const TWO = {
  ...configFile({ persist: true }),
  'src/now.graphql': 'query Now { a }',
  'src/[id]/old.graphql': 'query Old { a }',
};

/** The same project, through a link. */
function linkTo(project) {
  return new Project({}, { links: false }).link('app', project.root).path('app');
}

test.each(['src\\[id]', 'src\\[id]\\*.graphql', 'src/\\[id\\]/**', '<link>/src/[id]'])('!%s excludes', (spelling) => {
  const project = new Project(TWO);
  const { status, stderr } = project.cli(
    'manifest',
    `!${spelling.replace('<link>', linkTo(project))}`,
    '--out',
    'm.json',
  );
  expect([status, stderr.includes('exclusion'), Object.values(JSON.parse(project.read('m.json')))]).toEqual([
    0,
    false,
    ['query Now{a}'],
  ]);
});

test('an exclusion that matches nothing is a warning, and does not fail --strict', () => {
  const project = new Project({ ...TWO, ...configFile({ fragments: ['src/*.graphql', '!src/none'] }) });
  expect(project.cli('check', '--strict', '!src/legcy')).toMatchObject({
    status: 0,
    stderr:
      'warning: The exclusion !src/legcy matches no file. [unmatched-exclusion]\nwarning: The exclusion !src/none matches no file. [unmatched-exclusion]\n',
  });
});

test('types has every operation when its folder is given through a link', () => {
  const project = new Project({
    ...configFile({ schema: 'schema.graphql', types: true }),
    'schema.graphql': 'type Query { a: Int }',
    'src/one.js': `${GQL}import '../.shared/two.js'; gql\`query One { a }\`;`,
    '.shared/two.js': `${GQL}gql\`query Two { a }\`;`,
  });
  expect(project.link('linked', project.root).cli('types', 'linked/src').status).toBe(0);
  expect(project.read('src/graphql-types.d.ts')).toMatch(/OneQuery[^]*TwoQuery/);
});

test.each([
  [
    'esbuild',
    (root) =>
      build({
        absWorkingDir: root,
        entryPoints: [`${root}/main.js`],
        preserveSymlinks: true,
        bundle: true,
        format: 'cjs',
        outdir: 'dist',
        plugins: [require('../../dist/hosts/esbuild')()],
      }),
  ],
  [
    'webpack',
    (context) =>
      new Promise((resolve) => {
        const rules = [{ test: /\.(graphql|js)$/, loader: `${NAME}/webpack` }];
        const output = { path: path.join(context, 'dist'), library: { type: 'commonjs2' } };
        webpack(
          { mode: 'none', context, entry: './main.js', resolve: { symlinks: false }, module: { rules }, output },
          resolve,
        );
      }),
  ],
])('under %s in a linked folder, a GraphQL file is one module', async (_, bundle) => {
  const main = `${LOADER}import Q from './src/now.graphql'; export const isOne = Q === loader('./src/now.graphql');`;
  const project = new Project({ ...TWO, 'main.js': main });
  await bundle(linkTo(project));
  expect(require(project.path('dist/main.js')).isOne).toBe(true);
});

test('a path to write to can have backslashes, and an empty one to read is wrong usage', () => {
  const project = new Project(TWO);
  expect([project.cli('manifest', '--out', 'src\\m.json').status, project.has('src/m.json')]).toEqual([0, true]);
  expect(project.cli('check', '').status).toBe(2);
});

test.each([
  ['an alias', { resolve: { alias: { '@': '.\\src\\parts\\' } } }, '@/f.graphql'],
  ['nodePath', { nodePath: ['.\\src\\parts'] }, 'f.graphql'],
  ['an import comment', {}, '.\\parts\\f.graphql'],
])('%s can have backslashes on every system', (_, options, specifier) => {
  const project = new Project({
    ...configFile({ persist: true, ...options }),
    'src/parts/f.graphql': 'fragment F on T { a }',
    'src/q.graphql': `#import "${specifier}"\nquery Q { ...F }`,
  });
  expect(project.cli('manifest', '--out', 'm.json').status).toBe(0);
  expect(Object.values(JSON.parse(project.read('m.json')))).toEqual(['query Q{...F}fragment F on T{a}']);
});

test('so can importSources, the module of a hook and loader()', () => {
  const project = new Project({
    ...configFile({ importSources: ['.\\src\\tag'], persist: { generateId: '.\\api\\id.cjs' } }),
    'api/id.cjs': 'module.exports = (text) => `id${text.length}`;',
    'src/tag.js': 'export default (strings) => strings[0];',
    'src/main.js': `${LOADER}import gql from './tag'; export default [gql\`query A { a }\`, loader('.\\\\b\\\\b.graphql')];`,
    'src/b/b.graphql': 'query Bb { b }',
  });
  expect(project.cli('manifest', 'src/main.js', '--out', 'm.json').status).toBe(0);
  expect(JSON.parse(project.read('m.json'))).toEqual({ id10: 'query A{a}', id11: 'query Bb{b}' });
});

test('a folder as --out is refused, with no advice to delete it', () => {
  const { status, stderr } = new Project(TWO).cli('manifest', '--out', 'src');
  expect(status).toBe(1);
  expect(stderr).toMatch(/This is a folder\. Give --out the name of a file\. \[file-access\]$/m);
});
