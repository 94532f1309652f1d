import fs from 'node:fs';
import { BABEL_ENTRIES, expectSuccess, GQL, LOADER, NAME, Project } from '../support/project';

const LINKS = [
  'graphql',
  'graphql-tag',
  'webpack',
  'babel-loader',
  'babel-plugin-macros',
  'jest',
  'babel-jest',
  '@babel/core',
  '@babel/preset-env',
];
const PLUGINS = { plugin: 'graphql-precompile', macro: 'macros' };
const getQ = (via) => (via === 'macro' ? `${LOADER}const Q = loader('./q.graphql');` : "import Q from './q.graphql';");

/** Builds with babel-loader, and gives what the bundle prints. */
function bundle(via, files, options = {}) {
  const plugin = [PLUGINS[via], via === 'macro' ? { graphqlPrecompile: options } : options];
  const script = `require('webpack')({
    mode: 'production', target: 'node', entry: './main.js',
    module: { rules: [{ test: /\\.js$/, include: __dirname, loader: 'babel-loader', options: ${JSON.stringify({ plugins: [plugin] })} }] },
  }, (error, stats) => process.stdout.write(String(error ?? stats.toString('errors-warnings'))));`;
  const project = new Project(
    { 'q.graphql': 'query Q { onlyHere }', ...files, 'build.cjs': script },
    { via, links: LINKS },
  );
  expect(project.node(['build.cjs']).output).toBe('webpack compiled successfully');
  return { project, printed: project.node(['dist/main.js']).output.trim() };
}

describe.each(BABEL_ENTRIES)('under babel-loader, with the %s', (via) => {
  const twice = {
    'other.js': `${getQ(via)} export default Q;`,
    'main.js': `${getQ(via)} import other from './other'; console.log(Q === other, Q.kind);`,
  };

  test('a file that two modules use is one object, and in the bundle once', () => {
    const { project, printed } = bundle(via, twice, { output: 'lazy' });
    expect(printed).toBe('true Document');
    expect(project.read('dist/main.js').match(/onlyHere/g)).toHaveLength(1);
  });

  test('trackFiles: false copies it', () => {
    expect(bundle(via, twice, { trackFiles: false }).printed).toBe('false Document');
  });
});

test('under babel-loader, import() of a file makes a chunk', () => {
  const { project, printed } = bundle('plugin', {
    'main.js': "import('./q.graphql').then(({ Q }) => console.log(Q.kind));",
  });
  expect(printed).toBe('Document');
  expect(project.read('dist/main.js')).not.toContain('onlyHere');
  expect(fs.readdirSync(project.path('dist'))).toHaveLength(2);
});

test('under babel-loader, a barrel in a cycle can re-export a file', () => {
  const { printed } = bundle('plugin', {
    'f.graphql': 'fragment F on T { a }',
    'main.js': "export { F } from './f.graphql'; import './page';",
    'page.js': GQL + "import { F } from './main'; console.log(gql`{ ...F } ${F}`.definitions.length);",
  });
  expect(printed).toBe('2');
});

describe.each([[[]], [['--coverage']]])('Jest with the flags %j', (flags) => {
  function expectPass(via, files, transform) {
    // In a preset, as create-react-app has it, so that the coverage plugin comes first.
    const preset = { plugins: [PLUGINS[via]], presets: [['@babel/env', { targets: { node: 'current' } }]] };
    const project = new Project(
      {
        'babel.config.js': `module.exports = { presets: [() => (${JSON.stringify(preset)})] };`,
        'jest.config.json': JSON.stringify({ watchman: false, cacheDirectory: '<rootDir>/.cache', transform }),
        'q.graphql': 'query Q { a } query R { b }',
        ...files,
      },
      { via, links: LINKS },
    );
    expectSuccess(project.node(['node_modules/jest/bin/jest.js', '-i', ...flags]));
  }
  const expects = (actual, expected) => `test('it', () => expect(${actual}).toEqual(${expected}));`;

  test.each(BABEL_ENTRIES)(
    'takes documents in a mock factory, and a fragment mocked as text, through the %s',
    (via) => {
      expectPass(via, {
        'card.js': GQL + 'export const CARD = gql`fragment Card on T { a }`;',
        'queries.js': `${GQL}${LOADER}import { CARD } from './card'; const SIZE = 5;
        export const { R } = loader('./q.graphql'), Q = gql\`query Q { a(n: \${SIZE}) ...Card } \${CARD}\`;`,
        'plain.test.js': `import { Q, R } from './queries'; ${expects('[Q.definitions.length, R.definitions.length]', '[2, 1]')}`,
        'text.test.js': `import { Q } from './queries'; jest.mock('./card', () => ({ CARD: 'fragment Card on T { mocked }' }));
        ${expects('Q.loc.source.body', "expect.stringContaining('mocked')")}`,
        'factory.test.js': `${LOADER}import { A, B } from './card';
        ${via === 'macro' ? GQL : ''}
        jest.mock('./card', () => {
          ${via === 'macro' ? '' : "const { gql } = require('graphql-tag');"}
          const F = gql\`fragment F on T { a }\`;
          return { A: gql\`{ ...F } \${F}\`, B: ${via === 'macro' ? 'loader' : 'require'}('./q.graphql').R };
        });
        ${expects('[A.definitions.length, B.definitions.length]', '[2, 1]')}`,
      });
    },
  );

  test.each(BABEL_ENTRIES)('with /jest makes one module of a file, which can be mocked, through the %s', (via) => {
    const files = {
      'a.js': `${getQ(via)} export default Q;`,
      'b.js': `${getQ(via)} export default Q;`,
      'same.test.js': `import a from './a'; import b from './b'; ${expects('a === b && a.kind', "'Document'")}`,
      'mock.test.js': `import a from './a'; jest.mock('./q.graphql', () => 'mocked'); ${expects('a', "'mocked'")}`,
    };
    expectPass(via, files, { '\\.(js|graphql)$': `${NAME}/jest` });
  });
});
