import { readdirSync } from 'node:fs';
import { metroConfig, webpackScript } from '../support/hostFiles';
import { install, pack } from '../support/install';
import { configFile, GQL, LOADER, NAME, Project } from '../support/project';
import { eventually, freePort, settle, start } from '../support/watch';

const fragment = (field) => ({ 'src/parts/f.graphql': `fragment F on T { ${field} }` });
const BROKEN = { 'src/parts/f.graphql': 'fragment F on T { ? }' };
const ERROR = /f\.graphql:1:19/;
const DOCUMENTS = {
  'src/q.graphql': '#import "./middle.graphql"\nquery Q { ...M ...Named }',
  'src/middle.graphql': '#import "./parts/f.graphql"\nfragment M on T { ...F }',
  ...fragment('firstField'),
};
const IMPORTS = { ...DOCUMENTS, 'src/main.js': "import Q from './q.graphql'; console.log(JSON.stringify(Q));" };
const LOADS = { ...DOCUMENTS, 'src/main.js': `${LOADER}console.log(JSON.stringify(loader('./q.graphql')));` };
const babelrc = (plugin, presets = []) => ({ 'babel.config.json': JSON.stringify({ plugins: [plugin], presets }) });
const PLUGIN = babelrc('graphql-precompile');

let tools;
beforeAll(() => {
  const babel = [
    '@babel/core@7',
    '@babel/cli@7',
    '@babel/preset-env@7',
    'babel-plugin-macros@3',
    'babel-loader@10',
    'babel-loader-8@npm:babel-loader@8',
  ];
  tools = install([pack(), ...babel, 'graphql@16', 'graphql-tag@2', 'webpack@5', 'rollup@4', 'jest@30', 'metro@0.83']);
});

const app = (files) => new Project(files, { links: false, parent: tools.root });
const tool = (file) => tools.path(`node_modules/${file}`);

/** `observe` gives the text of the latest build, or of its errors. */
async function expectFresh(project, observe, moreSteps = []) {
  const steps = [
    [{}, /firstField/],
    [fragment('secondField'), /secondField/],
    [BROKEN, ERROR],
    [fragment('thirdField'), /thirdField/],
    ...moreSteps,
  ];
  for (const [files, expected] of steps) {
    project.write(files);
    await observe(expected);
  }
}

const whileWatching = (read) => async (expected) => {
  await eventually(async () => expect(await read()).toMatch(expected), 30);
  await settle();
};
const betweenRuns = (run) => async (expected) => {
  expect(await run()).toMatch(expected);
};

const BY_NAME = {
  ...configFile({ fragments: 'src/named/**/*.graphql' }),
  'src/named/other.graphql': 'fragment Other on T { a }',
};
const MORE_STEPS = [
  [{ 'src/parts/f.graphql': '#import "./new.graphql"\nfragment F on T { ...New }' }, /Cannot find/],
  [{ 'src/parts/new.graphql': 'fragment New on T { createdField }' }, /createdField/],
  [{ 'src/named/n.graphql': 'fragment Named on T { namedField }' }, /namedField/],
  [configFile({ fragments: 'src/named/**/*.graphql', output: 'string' }), /query Q\{\.\.\.M/],
];

describe.each([
  [
    'the plugin and babel-loader 10',
    { ...IMPORTS, ...PLUGIN },
    { test: '.js', loader: 'babel-loader', options: { cacheDirectory: true } },
  ],
  [
    'the plugin and babel-loader 8',
    { ...IMPORTS, ...PLUGIN },
    { test: '.js', loader: 'babel-loader-8', options: { cacheDirectory: true } },
  ],
  [
    'the macro',
    { ...LOADS, ...babelrc('macros') },
    { test: '.js', loader: 'babel-loader-8', options: { cacheDirectory: true } },
  ],
  ['/webpack', IMPORTS, { test: '.graphql', loader: `${NAME}/webpack` }],
])('webpack with %s', (_, files, rule) => {
  const create = (more) => app({ ...files, ...BY_NAME, ...webpackScript(rule), 'node_modules/.keep': '', ...more });
  const run = (project, ...args) =>
    project.node(['build.js', ...args], { NODE_ENV: undefined }).output + project.read('result.txt');

  test('is fresh while it watches', async () => {
    const project = create();
    const watcher = start(project, ['build.js', 'watch']);
    await expectFresh(
      project,
      whileWatching(() => watcher.output() + project.read('result.txt')),
      MORE_STEPS,
    );
    await watcher.stop();
  });

  test('recovers when it starts on a broken file', async () => {
    const project = create(BROKEN);
    const watcher = start(project, ['build.js', 'watch']);
    const observe = whileWatching(() => project.read('result.txt'));
    await observe(ERROR);
    project.write(fragment('mendedField'));
    await observe(/mendedField/);
    await watcher.stop();
  });

  // With no filesystem cache, only babel-loader keeps anything between runs.
  test.each(rule.test === '.js' ? ['memory', 'filesystem'] : ['filesystem'])(
    'is fresh between runs with a %s cache',
    async (cache) => {
      const project = create();
      await expectFresh(
        project,
        betweenRuns(() => run(project, cache)),
        MORE_STEPS,
      );
    },
  );

  test('fails a production build on a broken document, and emits one working file otherwise', () => {
    expect(run(create(BROKEN), 'memory', 'production')).toMatch(/^FAILED [^]*f\.graphql:1:19/);
    const project = create(configFile({ output: 'lazy' }));
    run(project, 'memory', 'production');
    expect(JSON.parse(project.node(['dist/main.js']).stdout).definitions).toHaveLength(3);
    expect(readdirSync(project.path('dist'))).toEqual(['main.js']);
  });

  if (rule.test === '.js') {
    test('follows a module whose text was copied', async () => {
      const main = `import { gql } from 'MACRO'; import { F } from './f.js'; import { N } from './n.js'; console.log(gql\`{ a(n: \${N}) ...F } \${F}\`);`;
      const part = (field) => ({ 'src/f.js': `${GQL}export const F = gql\`fragment F on T { ${field} }\`;` });
      const project = create({
        'src/main.js': main,
        'src/n.js': 'export const N = 1;',
        ...part('x'),
        ...configFile({ output: 'string' }),
      });
      const observe = betweenRuns(() => run(project, 'filesystem'));
      await observe(/\{a\(n:1\)\.\.\.F\}fragment F on T\{x\}/);
      project.write({ 'src/n.js': 'export const N = 2;', ...part('y') });
      await observe(/\{a\(n:2\)\.\.\.F\}fragment F on T\{y\}/);
    });
  }
});

describe('@babel/cli', () => {
  const args = ['src', '--out-dir', 'lib'];

  test('is fresh while it watches, also when it starts on a broken file', async () => {
    const project = app({ ...IMPORTS, ...PLUGIN, ...BROKEN });
    const watcher = start(project, [tool('@babel/cli/bin/babel.js'), ...args, '--watch']);
    const observe = whileWatching(() => project.read('lib/main.js'));
    await observe(ERROR);
    await expectFresh(project.write(fragment('firstField')), observe);
    expect(watcher.output()).toMatch(ERROR);
    await watcher.stop();
  });

  test('fails a single build on a broken document', () => {
    const { status, stderr } = app({ ...IMPORTS, ...PLUGIN, ...BROKEN }).node(
      [tool('@babel/cli/bin/babel.js'), ...args],
      { NODE_ENV: undefined },
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(ERROR)]);
  });
});

test('Rollup is fresh while it watches', async () => {
  const settings = `import graphql from '${NAME}/vite'; export default { input: 'src/main.js', output: { file: 'out/main.js' }, plugins: [graphql()] };`;
  const project = app({ ...IMPORTS, ...BY_NAME, 'rollup.config.mjs': settings });
  const watcher = start(project, [tool('rollup/dist/bin/rollup'), '-c', '-w']);
  const observe = whileWatching(() => watcher.output() + project.read('out/main.js'));
  await expectFresh(project, (expected) => observe(expected).then(watcher.clear), MORE_STEPS);
  await watcher.stop();
});

describe.each([
  [
    '/jest and the plugin',
    { ...IMPORTS, ...babelrc('graphql-precompile', ['@babel/env']) },
    { '\\.(js|graphql)$': `${NAME}/jest` },
  ],
  [
    '/jest alone',
    { ...IMPORTS, 'babel.config.json': '{ "presets": ["@babel/env"] }' },
    { '\\.(js|graphql)$': `${NAME}/jest` },
  ],
  ['the macro alone', { ...LOADS, ...babelrc('macros', ['@babel/env']) }, { '\\.js$': 'babel-jest' }],
])('Jest with %s', (_, files, transform) => {
  const create = () =>
    app({
      ...files,
      ...BY_NAME,
      'jest.config.json': JSON.stringify({
        transform,
        cacheDirectory: '<rootDir>/.cache',
        moduleFileExtensions: ['js', 'json', 'graphql'],
        watchman: false,
      }),
      'src/main.test.js': "jest.mock('fs'); test('loads', () => expect(require('./main')).toBeDefined());",
      'src/other.test.js': "test('loads', () => expect(require('./main')).toBeDefined());",
    });

  test('is fresh between cached runs', async () => {
    const project = create();
    await expectFresh(
      project,
      betweenRuns(() => project.node([tool('jest/bin/jest.js'), '-i']).output),
      MORE_STEPS,
    );
  });

  test('is fresh while it watches', async () => {
    const project = create();
    const watcher = start(project, [tool('jest/bin/jest.js'), '--watchAll', '--maxWorkers=2']);
    const observe = whileWatching(() => (watcher.output().includes('Ran all') ? watcher.output() : ''));
    await expectFresh(project, (expected) => observe(expected).then(watcher.clear));
    await watcher.stop();
  });
});

describe.each([
  ['imports', { ...IMPORTS, ...babelrc('graphql-precompile', ['@babel/env']) }],
  ['loader()', { ...LOADS, ...babelrc('macros'), ...configFile({ output: 'lazy' }) }],
])('Metro with %s', (_, files) => {
  const create = (more) => app({ ...files, ...metroConfig(tools), ...more });
  const execute = (project, bundle) => project.write({ 'bundle.txt': bundle }).node(['bundle.txt']).output;
  function build(project) {
    const { status, output } = project.node(
      [tool('metro/src/cli.js'), 'build', 'src/main.js', '--out', 'out.js', '--platform', 'ios'],
      { NODE_ENV: undefined },
    );
    return status === 0 ? execute(project, project.read('out.js')) : output;
  }
  const newSpread = [
    {
      'src/parts/g.graphql': 'fragment G on T { nestedField }',
      'src/parts/f.graphql': '#import "./g.graphql"\n#import "../q.graphql"\nfragment F on T { ...G }',
    },
    /nestedField/,
  ];

  test('is fresh between cached runs', async () => {
    const project = create();
    await expectFresh(
      project,
      betweenRuns(() => build(project)),
      [newSpread],
    );
  });

  test('is fresh between cached runs when documents are copied', async () => {
    const project = create(configFile({ output: 'string' }));
    await expectFresh(
      project,
      betweenRuns(() => build(project)),
    );
  });

  test('is fresh while it serves', async () => {
    const [project, port] = [create(), await freePort()];
    const server = start(project, [tool('metro/src/cli.js'), 'serve', '--host', '127.0.0.1', '--port', port]);
    const read = async () => {
      const response = await fetch(`http://127.0.0.1:${port}/src/main.bundle?platform=ios&dev=true`);
      return response.ok ? execute(project, await response.text()) : response.text();
    };
    await expectFresh(project, whileWatching(read), [newSpread]);
    await server.stop();
  });
});
