// Each row of "What does not stay fresh" in docs/hosts.md. When one of these fails, the row can go.
import { setTimeout as sleep } from 'node:timers/promises';
import { metroConfig, webpackScript } from '../support/hostFiles';
import { install, NEWEST_NODE, pack } from '../support/install';
import { configFile, GQL, LOADER, NAME, Project } from '../support/project';
import { eventually, freePort, settle, start } from '../support/watch';

let tools;
beforeAll(() => {
  const babel = ['core', 'cli', 'preset-env', 'register'].map((name) => `@babel/${name}@7`);
  const hosts = [
    'babel-plugin-macros@3',
    'babel-loader@10',
    'webpack@5',
    'jest@30',
    'metro@0.83',
    'rollup@4',
    '@rollup/plugin-babel@6',
  ];
  tools = install([pack(), 'graphql@16', 'graphql-tag@2', ...babel, ...hosts]);
});

const tool = (file) => `../node_modules/${file}`;
const babelrc = (...plugins) => ({ 'babel.config.json': JSON.stringify({ plugins, presets: ['@babel/env'] }) });
const fragment = (field) => ({ 'src/f.graphql': `fragment F on T { ${field} }` });
const EDIT = fragment('newField');
const IMPORTS = { 'src/main.js': "import Q from './q.graphql'; console.log(JSON.stringify(Q));" };
const LOADS = { 'src/main.js': `${LOADER}console.log(JSON.stringify(loader('./q.graphql')));` };
const app = (files, parent = tools) =>
  new Project(
    {
      'src/q.graphql': '#import "./f.graphql"\nquery Q { ...F }',
      ...fragment('oldField'),
      'node_modules/.keep': '',
      ...files,
    },
    { links: false, parent: parent.root },
  );

async function edit(project, read, files = EDIT, before = /oldField/) {
  await eventually(async () => expect(await read()).toMatch(before));
  await settle();
  project.write(files);
}

async function expectStale(project, read, files, before) {
  await edit(project, read, files, before);
  await sleep(3000);
  expect(await read()).not.toMatch(/newField/);
}
const expectFresh = (read) => eventually(async () => expect(await read()).toMatch(/newField/), 30);

describe('Jest', () => {
  const JEST = tool('jest/bin/jest.js');
  const ADAPTER = { '\\.(js|graphql)$': `${NAME}/jest` };
  const setUp = (transform) => ({
    'jest.config.json': JSON.stringify({
      transform,
      watchman: false,
      cacheDirectory: '<rootDir>/.cache',
      moduleFileExtensions: ['js', 'json', 'graphql'],
    }),
    'src/main.test.js': "test('loads', () => void require('./main'));",
  });
  const hookInBabel = {
    'babel.config.js':
      "module.exports = { presets: ['@babel/env'], plugins: [['macros', { graphqlPrecompile: { transform() {} } }]] };",
  };

  test.each([
    ['the plugin', { ...IMPORTS, ...babelrc('graphql-precompile') }, `Use ${NAME}/jest`],
    ['the macro with a function among its options', { ...LOADS, ...hookInBabel }, "Move the macro's functions"],
  ])('with %s is stale under plain babel-jest and says so, and is fresh under /jest', async (_, files, advice) => {
    const project = app({ ...files, ...setUp() });
    const read = () => project.node([JEST, '-i']).output;
    expect(read()).toContain(advice);
    await expectStale(project, read);
    project.write(setUp(ADAPTER));
    await expectFresh(read);
  });

  test('selects a test for an imported file, but not for one that only loader() names', () => {
    const isRelated = (main, file) =>
      app({ ...main, ...setUp(ADAPTER) })
        .node([JEST, '--listTests', '--findRelatedTests', `src/${file}.graphql`])
        .stdout.includes('main.test');
    expect([isRelated(IMPORTS, 'q'), isRelated(IMPORTS, 'f'), isRelated(LOADS, 'q')]).toEqual([true, true, false]);
  });

  test('is stale while it watches in band, and says so', async () => {
    const project = app({ ...IMPORTS, ...babelrc(), ...setUp(ADAPTER) });
    const watcher = start(project, [JEST, '--watchAll', '--runInBand']);
    await expectStale(project, watcher.output);
    await eventually(() => expect(watcher.output().match(/Ran all/g).length).toBeGreaterThan(1));
    expect(watcher.output()).not.toMatch(/newField/);
    expect(watcher.output()).toContain('Leave out --runInBand');
    await watcher.stop();
  });
});

test('@babel/register is stale until its cache is off, and says so', async () => {
  const project = app({ ...IMPORTS, ...babelrc('graphql-precompile') });
  const read = (env) =>
    project.node(['-r', '@babel/register', 'src/main.js'], { BABEL_CACHE_PATH: project.path('cache.json'), ...env })
      .output;
  expect(read()).toContain('Set BABEL_DISABLE_CACHE=1');
  await expectStale(project, read);
  expect(read({ BABEL_DISABLE_CACHE: '1' })).toMatch(/^[^\n]*newField/);
});

test('the macro is stale under @babel/cli --watch, and says so', async () => {
  const project = app({ ...LOADS, ...babelrc('macros') });
  const watcher = start(project, [tool('@babel/cli/bin/babel.js'), 'src', '--out-dir', 'lib', '--watch']);
  await expectStale(project, () => project.read('lib/main.js'));
  expect(watcher.output()).toContain('Add the plugin');
  await watcher.stop();
});

test('the plugin is stale under @rollup/plugin-babel, and says so', async () => {
  const project = app({
    ...IMPORTS,
    ...babelrc('graphql-precompile'),
    'rollup.config.mjs': `import babel from '@rollup/plugin-babel';
      export default { input: 'src/main.js', output: { file: 'out/main.js' }, plugins: [babel({ babelHelpers: 'bundled' })] };`,
  });
  const watcher = start(project, [tool('rollup/dist/bin/rollup'), '-c', '-w']);
  await expectStale(project, () => project.read('out/main.js'));
  expect(watcher.output()).toContain(`Use ${NAME}/vite`);
  await watcher.stop();
});

describe('webpack', () => {
  const BUILD = {
    ...babelrc('graphql-precompile'),
    ...webpackScript({ test: '.js', loader: 'babel-loader', options: { cacheDirectory: true } }),
  };

  test('keeps a cached script when the first config file is added', async () => {
    const project = app({ ...BUILD, 'src/main.js': GQL + 'console.log(gql`{ oldField }`);' });
    const read = () => project.node(['build.js']).output + project.read('result.txt');
    await expectStale(project, read, { 'graphql-precompile.config.js': "exports.transform = () => 'newField';" });
    project.remove('node_modules/.cache');
    await expectFresh(read);
  });

  test('under the loader, follows a first config file that is added while it watches', async () => {
    const project = app({ ...IMPORTS, ...webpackScript({ test: '.graphql', loader: `${NAME}/webpack` }) });
    const watcher = start(project, ['build.js', 'watch']);
    const read = () => project.read('result.txt');
    await edit(project, read, { 'graphql-precompile.config.js': "exports.transform = () => 'newField';" });
    await expectFresh(read);
    await watcher.stop();
  });

  test('misses a mended file while it watches for production, until the script is saved', async () => {
    const project = app({ ...BUILD, ...IMPORTS, ...fragment('?') });
    const watcher = start(project, ['build.js', 'watch'], { NODE_ENV: 'production' });
    const read = () => project.read('result.txt');
    await expectStale(project, read, EDIT, /f\.graphql:1:19/);
    project.write(IMPORTS);
    await expectFresh(read);
    await watcher.stop();
  });

  test('misses a new fragment file beside node_modules', async () => {
    const project = app({
      ...BUILD,
      ...IMPORTS,
      ...configFile({ fragments: '*.graphql' }),
      ...fragment('oldField ...New'),
    });
    const watcher = start(project, ['build.js', 'watch']);
    await expectStale(project, () => project.read('result.txt'), { 'new.graphql': 'fragment New on T { newField }' });
    await watcher.stop();
  });
});

describe('Metro', () => {
  const METRO = tool('metro/src/cli.js');
  const metro = (files, transformer) => app({ ...metroConfig(tools, transformer), ...files });
  const build = (project, ...flags) =>
    project.node([METRO, 'build', 'src/main.js', '--out', 'out.js', ...flags], { NODE_ENV: undefined }).output +
    project.read('out.js');

  test('is stale without the adapter, and says so', async () => {
    const project = metro({ ...IMPORTS, ...babelrc('graphql-precompile') }, 'metro-babel-transformer');
    expect(build(project)).toContain(`Use ${NAME}/metro`);
    await expectStale(project, () => build(project));
  });

  const EDITS = [
    ['a fragment under persist', { ...configFile({ persist: true }) }, EDIT],
    [
      'the config',
      { 'graphql-precompile.config.js': '' },
      { 'graphql-precompile.config.js': "exports.transform = () => 'newField';" },
    ],
    [
      'a new file for fragments',
      { ...configFile({ fragments: 'src/*.graphql' }), ...fragment('oldField ...New') },
      { 'src/new.graphql': 'fragment New on T { newField }' },
    ],
    [
      'the schema',
      {
        ...configFile({ schema: 'schema.graphql' }),
        'schema.graphql': 'type Query { a: T } type T { oldField: ID }',
        'src/q.graphql': '#import "./f.graphql"\nquery Q { a { ...F } }',
      },
      { 'schema.graphql': 'type Query { a: T } type T { oldField(newField: ID!): ID }' },
    ],
    [
      'imported type definitions',
      {
        'src/q.graphql': '# import T from "./f.graphql"\ntype Query { a: T }',
        'src/f.graphql': 'type T { oldField: ID }',
      },
      { 'src/f.graphql': 'type T { newField: ID }' },
    ],
    [
      'a string that the macro copied',
      {
        ...babelrc('macros'),
        // Spelled so that only the copy has the word.
        'src/fields.js': "export const FIELDS = 'old' + 'Field';",
        'src/main.js':
          "import { gql } from 'MACRO'; import { FIELDS } from './fields'; console.log(gql`{ ${FIELDS} }`);",
      },
      { 'src/fields.js': "export const FIELDS = 'new' + 'Field';" },
    ],
  ];

  async function serve(project, node) {
    const port = await freePort();
    const read = async () => (await fetch(`http://127.0.0.1:${port}/src/main.bundle?platform=ios&dev=true`)).text();
    return { ...start(project, [METRO, 'serve', '--host', '127.0.0.1', '--port', port], {}, node), read };
  }

  describe.each(['0.83', '0.88'])('%s under withGraphql', (version) => {
    let own;
    beforeAll(() => {
      const babel = ['@babel/core@7', '@babel/preset-env@7', 'babel-plugin-macros@3'];
      own = version === '0.83' ? tools : install([pack(), 'graphql@16', 'graphql-tag@2', ...babel, `metro@${version}`]);
    });

    test.each(EDITS)('follows %s while it serves', async (_, files, edited) => {
      const project = app({ ...metroConfig(own, 'metro-babel-transformer'), ...IMPORTS, ...babelrc(), ...files }, own);
      const wrapping = `module.exports = require('${NAME}/metro').withGraphql(module.exports);`;
      project.write({ 'metro.config.js': project.read('metro.config.js') + wrapping });
      const server = await serve(project, NEWEST_NODE);
      await edit(project, server.read, edited);
      await expectFresh(server.read);
      await server.stop();
    });
  });

  test.each(EDITS)(
    'with the transformer alone, misses %s until it is restarted, and says so',
    async (_, files, edited) => {
      const project = metro({ ...IMPORTS, ...babelrc(), ...files });
      const server = await serve(project);
      await edit(project, server.read, edited);
      await eventually(() => expect(server.output()).toContain('Restart it'));
      expect(await server.read()).not.toMatch(/newField/);
      await server.stop();
      const restarted = await serve(project);
      await expectFresh(restarted.read);
      await restarted.stop();
    },
  );
});
