import { globSync } from 'tinyglobby';
import { BIN, configFile, GQL, NAME, Project } from '../support/project';

const CONFIG = 'graphql-precompile.config.json';
const SCHEMA = 'type Query { a: Int }';
const QUERY = { 'src/a.graphql': 'query A { a }', 'src/main.js': "import './a.graphql';" };
const packageJson = (names, more) => ({
  'package.json': JSON.stringify({
    name: 'app',
    dependencies: Object.fromEntries(names.map((name) => [name, '*'])),
    ...more,
  }),
});
const tag = (text, head = '') => `${GQL}${head}export const X = gql\`${text}\`;`;
const THROWS = "throw new Error('This must not run');";

function init(files, ...flags) {
  const project = new Project(files);
  const list = () => globSync(['**', '!node_modules'], { cwd: project.root });
  const [before, { status, output }] = [project.has(CONFIG), project.cli('init', ...flags)];
  expect([status, output]).toEqual([0, expect.stringContaining('Next:')]);
  const options = !before && project.has(CONFIG) ? JSON.parse(project.read(CONFIG)) : {};
  delete options.$schema;
  return { project, output, options, list };
}

test.each([
  [
    'an alias',
    { 'src/ops/a.graphql': '{ a }', 'src/p.js': "import '@/ops/a.graphql';" },
    { resolve: { alias: { '@': './src' } } },
  ],
  [
    'an alias that only another import settles',
    {
      'one/f.js': tag('fragment F on T { a }'),
      'two/f.js': '',
      'one/other.js': '',
      'main.js': tag('{ ...F } ${F}', "import { X as F } from '~/f'; import '~/other';"),
    },
    { resolve: { alias: { '~': './one' } } },
  ],
  [
    'an alias behind an alias',
    {
      'src/main.js': tag('{ ...F } ${F}', "import { F } from '@app/ui';"),
      'libs/ui/index.js': "export { X as F } from '#parts/f.js';",
      'src/deep/parts/f.ts': tag('fragment F on T { a }'),
    },
    { resolve: { alias: { '@app': './libs', '#parts': './src/deep/parts' } } },
  ],
  ['a root', { 'src/queries/a.graphql': '{ a }', 'src/p.js': "import 'queries/a.graphql';" }, { nodePath: ['./src'] }],
  [
    'an ending',
    { 'f.web.js': tag('fragment F on T { a }'), 'main.js': tag('{ ...F } ${F}', "import { X as F } from './f';") },
    { resolve: { extensions: ['.web.js'] } },
  ],
  [
    "fragments by name, apart from a generator's copies and another fragment of that name",
    {
      'src/main.js': tag('{ ...F }'),
      'src/parts/f.js': tag('fragment F on T { ...G ...H }'),
      'src/parts/h.js': tag('fragment H on T { h }'),
      'src/more/g.graphql': 'fragment G on T { g }',
      'src/old/h.js': tag('fragment H on T { other }'),
      'src/all.generated.js': tag('fragment F on T { ...G ...H }'),
    },
    { fragments: ['src/**/*.graphql', 'src/parts/**/*.js'] },
  ],
])('it works out %s, and the manifest then needs no other step', (_, files, expected) => {
  const { project, options } = init(files, '--persist');
  expect(options).toEqual({ output: 'lazy', persist: true, ...expected });
  expect(project.cli('manifest', '--strict', '--out', 'm.json')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 operation'),
  });
});

test.each([
  [
    'an alias',
    { 'a/q.graphql': '{ a }', 'b/q.graphql': '{ b }', 'p.js': "import '@/q.graphql';" },
    /"@":".\/a"[^]*"@":".\/b"/,
  ],
  [
    'a fragment',
    { 'a/f.graphql': 'fragment F on T { a }', 'b/f.graphql': 'fragment F on T { b }', 'p.js': tag('{ ...F }') },
    /a\/f.graphql[^]*b\/f.graphql/,
  ],
  [
    'an ending',
    { 'f.ios.js': '', 'f.android.js': '', 'p.js': tag('{ a } ${F}', "import { F } from './f';") },
    /\.android\.js[^]*\.ios\.js/,
  ],
  [
    'the schema',
    { ...QUERY, 'one.graphql': SCHEMA, 'two.graphql': `${SCHEMA} scalar S` },
    /one\.graphql[^]*two\.graphql/,
  ],
])('where two answers fit %s, it shows both and writes neither', (_, files, shown) => {
  const { options, output } = init(files);
  expect([options, output.slice(output.indexOf('More than one answer'))]).toEqual([
    { output: 'lazy' },
    expect.stringMatching(shown),
  ]);
});

test.each([
  [
    'codegen.yml',
    'schema: # the server\n  - "api/*.graphqls"\n  - api/more.txt:\n      noRequire: true\ndocuments: src',
    ['api/*.graphqls', 'api/more.txt'],
  ],
  ['.graphqlrc', "projects:\n  app:\n    schema: ['api/*.graphqls']\n    documents: src\n", 'api/*.graphqls'],
  [
    'codegen.ts',
    `${THROWS} const config: Config = { schema: './api/a.graphqls' }; export default config;`,
    './api/a.graphqls',
  ],
  [
    'graphql.config.js',
    `${THROWS} module.exports = { projects: { app: { schema: [\`api/*.graphqls\`] } } };`,
    'api/*.graphqls',
  ],
  [
    'tsconfig.json',
    '{ "compilerOptions": { "plugins": [{ "schema": "./api/a.graphqls" }], /* c */ } }',
    './api/a.graphqls',
  ],
])('it takes the schema that %s names', (file, text, schema) => {
  const files = {
    ...QUERY,
    'api/a.graphqls': SCHEMA,
    'api/more.txt': 'scalar S',
    'decoy.graphql': SCHEMA,
    [file]: text,
  };
  expect(init(files).options.schema).toEqual(schema);
});

test('among the files it takes a schema in parts, and not a local one', () => {
  const parts = { 'api/root.graphql': 'type Query { a: A }', 'api/types/a.graphql': 'scalar A' };
  const local = { 'src/local.graphql': 'type Query { isOpen: Boolean }' };
  expect(init({ ...QUERY, ...parts, ...local, ...packageJson(['typescript']) }).options).toMatchObject({
    schema: './api/**/*.graphql',
    types: true,
  });
  expect(init({ ...QUERY, ...local }).options).toEqual({ output: 'lazy' });
});

test('for a schema on a server, it names the command and no secret', () => {
  const { output } = init({
    ...QUERY,
    'codegen.json': '{ "schema": "https://me:secret@api.example.com/graphql?key=secret" }',
  });
  expect(output).toContain('graphql-precompile schema https://api.example.com/graphql --out');
});

test.each([
  ['@apollo/client', QUERY, { format: 'apollo' }],
  ['@apollo/client', { ...QUERY, 'src/b.js': tag('query A { b }') }, { format: 'apollo' }],
  ['@apollo/client', { ...QUERY, 'src/b.js': tag('{ b }') }, { client: 'apollo' }],
  ['@urql/vue', QUERY, { client: 'urql' }],
])('--persist suits %s', (client, files, persist) => {
  const { project, options } = init({ ...files, ...packageJson([client]) }, '--persist');
  expect([options.persist, project.cli('manifest', '--strict', '--out', 'm.json').status]).toEqual([persist, 0]);
});

test.each([
  [
    ['next', 'webpack', 'jest'],
    { 'next.config.ts': THROWS },
    [`In next.config.ts:\n  import withGraphql from '${NAME}/next'`, `const { withGraphql } = require('${NAME}/jest')`],
  ],
  [['vite', 'vitest'], { 'vite.config.js': THROWS }, [`import graphqlPrecompile from '${NAME}/vite'`]],
  [['react-scripts', 'jest'], {}, [`from '${NAME}/macro'`]],
  [['webpack'], {}, ["enforce: 'pre'"]],
  [['webpack', 'ts-loader'], {}, ["enforce: 'pre'", "enforce: 'post'"]],
  [[], {}, [`node --import ${NAME}/register`]],
])('with %j it gives the lines to add', (names, files, lines) => {
  const { output } = init({ ...QUERY, ...files, ...packageJson(names) });
  expect([lines.filter((line) => !output.includes(line)), output.split(NAME).length - 1]).toEqual([[], lines.length]);
});

test('it does not ask for a plugin that is there, and says whose options win', () => {
  const babelrc = '{ "plugins": [["graphql-precompile", { "persist": true }]] }';
  const { output } = init({ ...QUERY, ...packageJson(['@babel/cli']), '.babelrc': babelrc }, '--persist');
  expect(output).toMatch(/\.babelrc has options of ours too[^]*\.babelrc uses graphql-precompile already/);
  expect(output).not.toContain('"plugins"');
});

test('it names a schema that another config promises, and a package.json above', () => {
  expect(init({ ...QUERY, '.graphqlrc.yml': 'schema: ./gone.graphql' }).output).toMatch(
    /gone\.graphql cannot be loaded/,
  );
  const project = new Project(QUERY);
  expect(project.shell(`cd src && node ${BIN} init`).stdout).toContain(`If the project is ${project.root}, delete`);
});

test('it counts documents by form, names what is not GraphQL, and writes one file', () => {
  const files = {
    ...QUERY,
    ...packageJson([], { exports: './a.js' }),
    'babel.config.js': THROWS,
    'src/b.js': `${tag('{ a }')} gql\`{ \${Date()} }\`; \`#graphql\n{ a }\`;`,
    'templates/t.gql': '<%= name %>',
  };
  const { options, output, list } = init(files);
  expect([
    options,
    list()
      .filter((file) => file.includes('.'))
      .sort(),
  ]).toEqual([{}, [...Object.keys(files), CONFIG].sort()]);
  expect(output).toContain(
    'Found 3 documents: 1 in marked strings, 1 in tags, 1 in GraphQL files. 1 tag is left to run time.',
  );
  expect(output).toContain('"exclude": ["templates/t.gql"]');
});

test.each([
  [
    { ...configFile({ output: 'ast', visitors: './hook.js' }), 'hook.js': THROWS },
    /would be added:\n\{\n {2}"schema": ".\/s.graphql"\n\}/,
  ],
  [{ 'graphql-precompile.config.js': THROWS }, /It is code, so it was not read[^]*"schema"/],
])('a config that is there is left, and none of its code is run', (config, shown) => {
  const { project, output } = init({ ...QUERY, 's.graphql': SCHEMA, ...config });
  expect(output).toMatch(shown);
  expect(project.has(CONFIG) && project.read(CONFIG)).toBe(config[CONFIG] ?? false);
});
