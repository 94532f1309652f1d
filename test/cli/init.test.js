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

const APP = { 'src/a.js': tag('query A { a }') };
const API = { 'api/a.graphqls': SCHEMA, 'decoy.graphql': SCHEMA };
const tadaPlugin = (plugin) =>
  JSON.stringify({ compilerOptions: { plugins: [{ name: 'gql.tada/ts-plugin', ...plugin }] } });

test.each([
  ['an anchor in YAML', { 'codegen.yml': 'shared: &api >-\n  ./api/a.graphqls\nschema: *api' }],
  ['a default for a variable', { '.graphqlrc.yml': 'schema: ${SCHEMA:./api/a.graphqls}' }],
  [
    "Apollo's config",
    {
      'apollo.config.js': `${THROWS} module.exports = { client: { service: { name: env.N, localSchemaFile: './api/a.graphqls' } } };`,
    },
  ],
  [
    'a constant, beside code',
    {
      'codegen.ts':
        "const schema = process.env.S ?? path.join(__dirname, 'api/a.graphqls'); export default { schema, hooks: run() };",
    },
  ],
  [
    'a tsconfig that is extended',
    { 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': tadaPlugin({ schema: './api/a.graphqls' }) },
  ],
  [
    'a tsconfig that is referred to',
    {
      'tsconfig.json': '{ "references": [{ "path": "./src" }] }',
      'src/tsconfig.json': tadaPlugin({ schema: '../api/a.graphqls' }),
    },
  ],
])('it reads the schema from %s', (_, files) => {
  expect(init({ ...APP, ...API, ...files }).options.schema).toBe('./api/a.graphqls');
});

test("it takes gql.tada's URL, and none of its headers", () => {
  const schema = { url: 'https://api.example.com/graphql', headers: { authorization: 'secret' } };
  const { output } = init({ ...APP, 'tsconfig.json': tadaPlugin({ schema }) });
  expect(output).toContain('schema https://api.example.com/graphql --out');
  expect(output).not.toContain('secret');
});

describe("an output's own schema", () => {
  const files = (root) => ({
    'codegen.yml': `schema: ${root}\ngenerates:\n  src/types.ts:\n    schema: src/local.graphql`,
    'src/local.graphql': 'type Query { isOpen: Boolean }',
    ...APP,
  });

  test("is taken together with the root's", () => {
    expect(init({ ...files('s.graphql'), 's.graphql': SCHEMA }).options.schema).toEqual([
      's.graphql',
      'src/local.graphql',
    ]);
  });

  test("is not the server's", () => expect(init(files('https://api.example.com')).options.schema).toBeUndefined());
});

test("a generator's config above the app counts, and then types stay the generator's", () => {
  const project = new Project({
    'codegen.yml':
      'generates:\n  web/types.ts: { schema: api/a.graphqls }\n  server/types.ts: { schema: decoy.graphql }',
    ...API,
    'web/package.json': '{ "devDependencies": { "typescript": "5" } }',
    'web/a.js': tag('query A { a }'),
  });
  expect(project.shell(`cd web && node ${BIN} init`).stdout).toMatch(/has not written \.\/types\.ts yet/);
  expect(JSON.parse(project.read(`web/${CONFIG}`))).toEqual({
    $schema: expect.anything(),
    output: 'lazy',
    schema: '../api/a.graphqls',
  });
});

test.each([
  ['is behind', ['query A { a }', 'query B { added }'], '1 error'],
  ["lacks a small app's one field by a typo", ['query A { aa }'], '1 error'],
])('a schema that %s is written, and only warns', (_, texts, counted) => {
  const files = Object.fromEntries(texts.map((text, index) => [`src/${index}.js`, tag(text)]));
  const { project, options, output } = init({ ...files, 's.graphql': SCHEMA });
  expect(options).toMatchObject({ schema: './s.graphql', severity: { schema: 'warn' } });
  expect(output).toContain(`${counted} under this schema, which may be behind`);
  expect(project.cli('check')).toMatchObject({ status: 0, stderr: expect.stringContaining('Cannot query') });
});

test.each([
  [
    "graphql-config's projects",
    { '.graphqlrc.yml': 'projects:\n  shop: { schema: shop.graphql }\n  blog: { schema: blog.graphql }' },
  ],
  [
    "gql.tada's schemas",
    {
      'tsconfig.json': tadaPlugin({ schemas: ['shop', 'blog'].map((name) => ({ name, schema: `./${name}.graphql` })) }),
    },
  ],
  ['the files alone', {}],
])('with several APIs in %s, the config that it shows for each folder works', (_, files) => {
  const { project, options, output } = init({
    ...files,
    'shop.graphql': 'type Query { cart: Int price: Int }',
    'blog.graphql': 'type Query { post: Int author: Int }',
    'src/shop/a.js': tag('query A { cart price }'),
    'src/blog/b.js': tag('query B { post author }'),
  });
  expect(options.schema).toBeUndefined();
  const configs = [...output.matchAll(/write (\S+)\n(\{[^]*?\n\})/g)].map(([, file, text]) => [file, text]);
  expect(configs.map(([file]) => file).sort()).toEqual([`src/blog/${CONFIG}`, `src/shop/${CONFIG}`]);
  const { stdout, stderr } = project.write(Object.fromEntries(configs)).cli('check', 'src');
  expect(stdout + stderr).toMatch(/^Checked \d files: 0 errors, 0 warnings, 0 tags left to run time\.\n$/);
});

test('it holds persist back while that would fail the build, and says what to add', () => {
  const { options, output } = init({ 'src/a.js': tag('query A { ${Date()} }') }, '--persist');
  expect(options).toEqual({ output: 'lazy' });
  expect(output).toMatch(/a\.js:2:\d+: error: /);
  expect(output).toContain('add to the config:\n  {"persist":true}');
});

test("a private package is an app, and Apollo's older packages need __typename", () => {
  const { options } = init({ ...APP, ...packageJson(['vue-apollo'], { private: true, module: 'a.js' }) }, '--persist');
  expect(options).toEqual({ output: 'lazy', persist: { format: 'apollo' } });
});

test.each([
  ['Angular', ['@angular/core', '@angular/cli']],
  ["Remix's classic compiler", ['@remix-run/dev']],
])('under %s, a tag does not pass for having an id, and a compiled file does', (name, names) => {
  const { project, output } = init({ ...APP, ...packageJson(names) }, '--persist');
  expect(output).toContain(`${name} lets no plugin see a script`);
  expect(output).not.toContain('/register');
  const manifest = () => project.cli('manifest', '--strict', '--out', 'm.json');
  expect(manifest()).toMatchObject({ status: 1, stderr: expect.stringContaining('[uncompiled-build]') });
  project.write({ 'src/a.graphql': 'query A { a }', 'src/a.js': "export { default } from './compiled/a.js';" });
  expect(project.cli('compile', 'src/a.graphql', '--out-dir', 'src/compiled').status).toBe(0);
  expect(manifest()).toMatchObject({ status: 0, stderr: '' });
});

test('it says so when it takes a schema in place of a broken one that a config names', () => {
  const { output } = init({
    ...APP,
    'codegen.yml': 'schema: broken.graphql',
    'broken.graphql': 'type {',
    'copy.graphql': SCHEMA,
  });
  expect(output).toMatch(/broken\.graphql cannot be loaded: .*\nSo another file was taken/);
});

test("at a monorepo's root, the client, the build tool and the APIs are those of its packages", () => {
  const { options, output } = init(
    {
      'web/package.json': '{ "dependencies": { "@apollo/client": "4", "vite": "8", "graphql": "^14.7.0" } }',
      'web/a.js': tag('query A { a }'),
      'web/codegen.yml': 'schema: s.graphql',
      'web/s.graphql': SCHEMA,
      'plugin/package.json': '{}',
      'plugin/b.js': tag('query B { events }'),
      'plugin/codegen.yml': 'schema: https://api.example.com',
    },
    '--persist',
  );
  expect(options).toEqual({ output: 'lazy', persist: { format: 'apollo' } });
  expect(output).toMatch(/There are 2 APIs[^]*write web\/graphql-precompile[^]*write plugin\/graphql-precompile/);
  expect(output).toMatch(/For the package web:\s+This needs graphql 15[^]*\/vite'/);
  expect(output).not.toContain('/register');
});

test('it takes no fragment from a string, where the option would not find it', () => {
  const { options } = init({
    'web/f.js': "import { gql } from 'graphql-request'; export const F = gql`fragment F on T { a }`;",
    'android/f.graphql': 'fragment F on T { b }',
    'android/q.graphql': 'query Q { ...F }',
  });
  expect(options.fragments).toEqual(['android/**/*.graphql']);
});

test('Nuxt 2 gets the Babel plugin, since it has no Vite', () => {
  const { output } = init({ ...APP, 'package.json': '{ "dependencies": { "nuxt": "^2.17.0" } }' });
  expect(output).toContain('build: { babel:');
  expect(output).not.toContain('/vite');
});

test('it names the tools that have to go', () => {
  const { output } = init({
    ...QUERY,
    ...packageJson(['webpack']),
    'webpack.config.js': "module.exports = { module: { rules: [{ loader: 'graphql-tag/loader' }] } };",
    '.babelrc': '{ "plugins": ["import-graphql"] }',
  });
  expect(output).toMatch(/babel-plugin-import-graphql, in \.babelrc\n {2}graphql-tag\/loader, in webpack\.config\.js/);
});

test('it does not offer exclude for a broken file that is imported', () => {
  const { output } = init({ ...QUERY, 'src/a.graphql': '<%= name %>' });
  expect(output).toContain('Mend them before you build: src/a.graphql');
  expect(output).not.toContain('"exclude"');
});
