import vm from 'node:vm';
import * as babel from '@babel/core';
import { ENTRIES, expectDocument, GQL, LOADER, Project } from '../support/project';

const MERGED = `${GQL}const F = gql\`fragment F on T { a }\`; export const get = () => gql\`query Q { ...F } \${F}\`;`;
const TEXT = 'query Q { ...F } fragment F on T { a }';

describe.each(ENTRIES)('the %s', (via) => {
  describe('with React Compiler', () => {
    const COMPILER = require.resolve('babel-plugin-react-compiler');
    const component = (fragment) => ({
      'main.js': `${GQL}import { useQuery } from 'hooks';
        const F = gql\`fragment F on T { a }\`;
        export function Book({ id }) { return <p>{useQuery(gql\`query Q { ...F } ${fragment}\`, { id })}</p>; }`,
    });
    const presets = [require.resolve('@babel/preset-react')];

    function expectMemoized(code) {
      const packages = {
        hooks: { useQuery: (document) => document },
        'react/compiler-runtime': { c: (size) => Array(size).fill(Symbol.for('react.memo_cache_sentinel')) },
        'react/jsx-runtime': {},
      };
      expect(code).toMatch(/\b_c\(\d+\)/);
      const main = `const React = { createElement: (type, props, child) => child };\n${code}`;
      const { Book } = new Project({ 'main.js': main }, { via: 'none' }).run('main.js', packages);
      expectDocument(Book({ id: 1 }), TEXT);
      expect(Book({ id: 2 })).toBe(Book({ id: 3 }));
    }

    test('compiles a component that it has rebuilt', () => {
      // It passes over a component in which a tag has an interpolation.
      expectMemoized(
        new Project(component('fragment F on T { a }'), { via }).code('main.js', { before: [COMPILER], presets }),
      );
    });

    test('leaves a component that it can still memoize', () => {
      const first = new Project(component('${F}'), { via }).code('main.js', {
        presets: [],
        parserOpts: { plugins: ['jsx'] },
      });
      expectMemoized(
        new Project({ 'main.js': first }, { via: 'none' }).code('main.js', { after: [COMPILER], presets }),
      );
    });
  });

  test.each(['ast', 'lazy'])('shows a plugin that captures free names only those that exist, as "%s"', (output) => {
    const free = new Set();
    const note = (path) => path.scope.hasBinding(path.node.name) || free.add(path.node.name);
    const capture = () => ({
      visitor: {
        Program: {
          exit(program) {
            program.scope.crawl();
            program.traverse({ ReferencedIdentifier: (path) => void note(path) });
          },
        },
      },
    });
    new Project({ 'main.js': `${MERGED} marker;` }, { via, options: { output } }).code('main.js', {
      after: [capture],
      presets: [],
    });
    expect([...free]).toEqual(['marker']);
  });

  test.each([
    ['umd', (exports) => ({ exports, module: {} })],
    ['amd', (exports) => ({ define: (_, factory) => factory(exports) })],
    [
      'systemjs',
      (exports) => ({
        System: { register: (_, declare) => declare((name, value) => (exports[name] = value)).execute() },
      }),
    ],
  ])('adds no global to a module in %s', (modules, globalsFor) => {
    const exports = {};
    const globals = globalsFor(exports);
    const names = Object.keys(globals);
    vm.runInNewContext(
      new Project({ 'main.js': MERGED }, { via }).code('main.js', {
        presets: [],
        after: [require.resolve(`@babel/plugin-transform-modules-${modules}`)],
      }),
      globals,
    );
    expect(Object.keys(globals)).toEqual(names);
    expectDocument(exports.get(), TEXT);
  });

  test('shares no node between two files', () => {
    const project = new Project({ 'main.js': MERGED }, { via });
    const [first, second] = [new Set(), new Set()];
    for (const nodes of [first, second]) {
      babel.types.traverseFast(project.transform('main.js', { ast: true }).ast, (node) => nodes.add(node));
    }
    expect(first.size).toBeGreaterThan(100);
    expect([...first].filter((node) => second.has(node))).toEqual([]);
  });

  test('leaves a CommonJS file with a type import CommonJS', () => {
    const main = "import type { T } from './t'; const { gql } = require('TAG'); exports.Q = gql`{ a }`;";
    const project = new Project({ 'main.js': main }, { via, options: { output: 'lazy' } });
    const code = project.code('main.js', { presets: [require.resolve('@babel/preset-flow')] });
    expect(code).not.toMatch(/^import /m);
    expectDocument(project.write({ 'out.js': code }).run('out.js').Q, '{ a }');
  });

  test('gives the same documents and ids after the coverage plugin', () => {
    const files = {
      'q.graphql': 'query A { a } query B { b }',
      'main.js': `${GQL}${LOADER}const SIZE = 5, page = { size: SIZE };
        const { B } = loader('./q.graphql'), all = loader('./q.graphql');
        const F = gql\`fragment F on T { a(n: \${page.size}) }\`;
        export const documents = [B, all.A, gql\`query Q { ...F } \${F}\`];`,
    };
    const run = (before) =>
      JSON.stringify(new Project(files, { via, options: { persist: true }, before }).run().documents);
    const plain = run([]);
    expect(plain.match(/documentId/g)).toHaveLength(3);
    expect(run([[require.resolve('babel-plugin-istanbul'), { exclude: [] }]])).toBe(plain);
  });
});

test.each([
  ['next-babel-turbo-loader', 'next'],
  ['metro', 'metro'],
  ['@rollup/plugin-babel', 'vite'],
])('under %s, which ignores dependencies, the plugin names /%s once', (name, adapter) => {
  const script = `const { transformFileSync } = require(${JSON.stringify(require.resolve('@babel/core'))});
    for (const file of process.argv.slice(1)) transformFileSync(file, { plugins: ['graphql-precompile'], caller: { name: '${name}' } });`;
  const project = new Project({ 'q.graphql': '{ a }', 'a.js': "export * from './q.graphql';", 'tag.js': MERGED });
  expect(project.node(['-e', script, 'tag.js']).output).toBe('');
  expect(project.node(['-e', script, 'a.js', 'a.js']).output.match(/precompile\/\w+/g)).toEqual([
    `precompile/${adapter}`,
  ]);
});
