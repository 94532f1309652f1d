import * as webParser from '@0no-co/graphql.web';
import * as urql from '@urql/core';
import { parse, print, visit } from 'graphql';
import graphqlTag from 'graphql-tag';
import { ENTRIES, expectDocument, GQL, LOADER, NAME, namesIn, printText, Project } from '../support/project';

const OUTPUTS = ['ast', 'lazy', 'runtime'];
const PARTS = `${GQL}export const C = gql\`fragment C on T { c }\`, A = gql\`fragment A on T { ...C } \${C}\`, B = gql\`fragment B on T { ...C } \${C}\`;`;
const QUERY = `${GQL}import { A, B } from './parts'; export { A }; export const Q = gql\`query Q { ...A ...B } \${A} \${B}\`;`;
const APP = { 'parts/index.js': PARTS, 'main.js': QUERY };
const TEXT = 'query Q { ...A ...B } fragment A on T { ...C } fragment C on T { c } fragment B on T { ...C }';

describe.each(ENTRIES)('through the %s', (via) => {
  const build = (files, options) => new Project(files, { via, options });

  test.each(OUTPUTS.flatMap((outer) => OUTPUTS.map((inner) => [outer, inner])))('"%s" takes "%s"', (outer, inner) => {
    const configs = {
      'graphql-precompile.config.json': `{ "output": "${outer}" }`,
      'parts/graphql-precompile.config.json': `{ "output": "${inner}" }`,
    };
    expectDocument(build({ ...APP, ...configs }).run().Q, TEXT);
  });

  describe.each(OUTPUTS)('"%s"', (output) => {
    test.each([
      ['graphql-tag', graphqlTag],
      ['urql', urql.gql],
    ])('goes into the run-time tag of %s, and takes its documents', (_, tag) => {
      const make = 'export const make = (part) => gql`query R { ...X } ${part}`;';
      const {
        Q,
        A,
        make: compiled,
      } = build({ ...APP, 'main.js': QUERY + make }, { output, strip: true, onDynamic: 'merge' }).run();
      expect(print(tag`query S { s } ${Q} ${A}`)).toBe(printText(`query S { s } ${TEXT}`));
      const diamond = tag`fragment X on T { ...A } ${A} ${A}`;
      expectDocument(
        compiled(diamond),
        'query R { ...X } fragment X on T { ...A } fragment A on T { ...C } fragment C on T { c }',
      );
    });

    test('serves files, and carries an id', () => {
      const { Q } = build(
        {
          'q.graphql': `${TEXT} query R { r }`,
          'main.js': LOADER + "export const { Q, R, A } = loader('./q.graphql');",
        },
        { output, persist: true },
      ).run();
      expectDocument(Q, TEXT);
      expect({ ...Q }.documentId).toHaveLength(64);
    });

    test('keeps a CommonJS file CommonJS', () => {
      const project = build(
        { 'main.js': "const { gql } = require('TAG'); const _gql = 1, _lazy = 2; exports.Q = gql`{ a }`;" },
        { output },
      );
      expect(project.code('main.js', { sourceType: 'module', modules: false })).not.toMatch(/^import /m);
      expectDocument(project.run().Q, '{ a }');
    });

    test('keeps its imports under the TypeScript preset', () => {
      expectDocument(build({ 'main.ts': GQL + 'export const Q = gql`{ a }`;' }, { output }).run().Q, '{ a }');
    });

    test('tells strings apart that differ only in spaces and commas', () => {
      const { X, Y } = build(
        { 'main.js': GQL + 'export const X = gql`{ a(s: "x y") }`, Y = gql`{ a(s: "x,  y") }`;' },
        { output },
      ).run();
      expectDocument(X, '{ a(s: "x y") }');
      expectDocument(Y, '{ a(s: "x,  y") }');
    });

    test.each([
      '"d" type T { a: Int }',
      'fragment F($n: Int) on T { a(n: $n) }',
      '{ a(s: "\\\\u{1F600}") }',
      '{ ...onSale }',
      '{ a(e: [nullable]) }',
    ])('reads %s right', (text) => {
      const { Q } = build(
        { 'main.js': `${GQL}export const Q = gql\`${text}\`;` },
        { output, experimentalFragmentVariables: true },
      ).run();
      expectDocument(Q, text.replace('\\\\', '\\'));
    });
  });

  test.each(['ast', 'lazy'])('source: false leaves loc out of "%s"', (output) => {
    const { Q } = build(APP, { output, source: false }).run();
    expect(Object.keys(Q)).toEqual(['kind', 'definitions']);
    expect(print(Q)).toBe(printText(TEXT));
  });

  test('a stripped body that ends in a word can still be spliced', () => {
    const { A, B } = build(
      { 'main.js': GQL + 'export const A = gql` scalar A `, B = gql` scalar B `;' },
      { strip: true },
    ).run();
    expect(namesIn(graphqlTag`${A}${B}`)).toEqual(['A', 'B']);
  });

  test('"string" copies text and documents from other modules', () => {
    const files = {
      ...APP,
      'n.js': 'export const N = 3;',
      'main.js': QUERY + "import { N } from './n'; export const R = gql`{ a(n: ${N}) }`;",
    };
    expect(build(files, { output: 'string' }).run()).toMatchObject({
      Q: 'query Q{...A ...B}fragment A on T{...C}fragment C on T{c}fragment B on T{...C}',
      R: '{a(n:3)}',
    });
  });

  test('"string" refuses a document that is not complete, and says why', () => {
    const files = {
      'f.js': GQL + 'export const F = gql`fragment F on T { a } ${window.more}`;',
      'main.js': GQL + "import { F } from './f';\ngql`{ ...F } ${F}`;",
    };
    expect(build(files, { output: 'string' }).error()).toMatch(
      /main\.js:3:16: .*needed for output: "string"[^]*f\.js:2:46: .*"window"/,
    );
  });

  test('runtime: true means "runtime"', () => {
    expect(build(APP, { runtime: true }).code()).toContain('require("graphql-tag")');
  });
});

test('"runtime" code that passes through the plugin again is left as it is', () => {
  const visitors = [{ Name: { leave: ({ value }) => ({ kind: 'Name', value: `${value}_` }) } }];
  const project = new Project(
    { 'main.js': GQL + 'export const Q = gql`{ a }`;' },
    { options: { output: 'runtime', visitors, persist: true } },
  );
  expectDocument(project.write({ 'main.js': project.code('main.js', { modules: false }) }).run().Q, '{ a_ }');
});

test('a JSX pragma stays at the top', () => {
  const project = new Project(
    { 'main.js': `/** @jsxImportSource preact */\n${GQL}gql\`{ a }\`;` },
    { options: { output: 'lazy' }, modules: false },
  );
  expect(project.code()).toMatch(/^\/\*\* @jsxImportSource preact/);
});

describe('a lazy document', () => {
  const lazy = () => new Project(APP, { options: { output: 'lazy' } }).run();

  test('does nothing at load, and parses each fragment once', () => {
    const parser = jest.fn(webParser.parse);
    let runtime;
    jest.isolateModules(() => {
      jest.doMock('@0no-co/graphql.web', () => ({ parse: parser }));
      runtime = require('../../dist/runtime');
      jest.dontMock('@0no-co/graphql.web');
    });
    const { Q, A } = new Project(APP, { options: { output: 'lazy' } }).run('main.js', { [`${NAME}/runtime`]: runtime });
    expect(parser).not.toHaveBeenCalled();
    expect(Q.definitions[1]).toBe(A.definitions[0]);
    expect(parser).toHaveBeenCalledTimes(4);
  });

  test('acts as a plain one', () => {
    const { Q } = lazy();
    const plain = new Project(APP, { options: { strip: true } }).run().Q;
    for (const view of [Q, { ...Q }, JSON.parse(JSON.stringify(Q)), structuredClone(Q), Object.freeze(lazy().Q)]) {
      expect(view).toEqual(plain);
    }
  });

  test('can be assigned to, and visited without being changed', () => {
    const { Q, A } = lazy();
    expect(namesIn(visit(Q, { FragmentDefinition: () => null }))).toEqual(['Q']);
    expectDocument(Q, TEXT);
    A.definitions = parse('fragment Z on T { z }').definitions;
    expect(namesIn(A)).toEqual(['Z']);
  });

  test('takes an imported string by reference, also beside text that it cannot parse', () => {
    const main = GQL + "import { F } from './f'; export const Q = gql`${F} { ...F }`, R = gql`{ ...onSale } ${F}`;";
    const project = new Project(
      { 'main.js': main, 'f.js': "export const F = 'fragment F on T { a }';" },
      { options: { output: 'lazy' } },
    );
    expect(project.code()).not.toMatch(/fragment F|graphql-tag/);
    expectDocument(project.run().Q, 'fragment F on T { a } { ...F }');
    expectDocument(project.run().R, '{ ...onSale } fragment F on T { a }');
  });
});
