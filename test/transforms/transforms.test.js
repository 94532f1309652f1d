import { BREAK, parse, print, visit } from 'graphql';
import graphqlTag from 'graphql-tag';
import { addTypename, describe as describeDocument, editAt, removeDirectives } from '../../dist/transforms';
import { ENTRIES, expectDocument, GQL, LOADER, printText, Project } from '../support/project';

const APP = {
  'parts.js': `${GQL}${LOADER}const A = loader('./a.graphql'); export const Z = gql\`fragment Z on T { z ...A } \${A}\`;`,
  'a.graphql': 'fragment A on T { a }',
  'main.js': `${GQL}import { Z } from './parts';\nexport const Q = gql\`query Q { x y ...Z } \${Z}\`;`,
};
const suffix = (text) => ({
  Field: { leave: (field) => ({ ...field, name: { kind: 'Name', value: field.name.value + text } }) },
});

describe.each(ENTRIES)('through the %s', (via) => {
  const build = (options, files) => new Project({ ...APP, ...files }, { via, options });

  describe('visitors', () => {
    test.each([{}, { output: 'lazy' }, { persist: true }])(
      'run in order, once on every definition, with %j',
      (options) => {
        const { Q } = build({ ...options, visitors: [suffix('1'), () => suffix('2')] }).run();
        expectDocument(Q, 'query Q { x12 y12 ...Z } fragment Z on T { z12 ...A } fragment A on T { a12 }');
      },
    );

    test('that edit nodes in place do not spoil the next build', () => {
      const project = build({ visitors: [{ Field: (field) => void (field.name.value += '_') }], output: 'string' });
      expect([project.run().Q, project.run().Q]).toEqual(
        Array(2).fill('query Q{x_ y_ ...Z}fragment Z on T{z_ ...A}fragment A on T{a_}'),
      );
    });

    test.each([
      ['skip', { Field: ({ name }) => ({ b: false, c: null })[name.value] }, '{ a b { c } d }'],
      ['delete', { Field: ({ name }) => (name.value === 'b' ? null : undefined) }, '{ a d }'],
      ['BREAK', { Field: ({ name }) => ({ a: null, c: BREAK, d: null })[name.value] }, '{ b { c } d }'],
    ])('can %s', (_, visitor, expected) => {
      expectDocument(
        build({ visitors: [visitor] }, { 'main.js': GQL + 'export const Q = gql`{ a b { c } d }`;' }).run().Q,
        expected,
      );
    });

    test('can come from a module, and change the id', () => {
      const files = {
        'visitors.js': 'module.exports = [{ Field: ({ name }) => (name.value === "y" ? null : undefined) }];',
      };
      const { Q } = build({ visitors: ['./visitors.js'], persist: { generateId: (text) => text } }, files).run();
      expect(Q.documentId).toBe('query Q{x ...Z}fragment A on T{a}fragment Z on T{z ...A}');
    });

    test.each([
      ['throw', { Field: () => JSON.parse('') }, 'visitors[0] failed'],
      ['empty a selection set', { Field: () => null }, 'a selection set is empty'],
      ['spoil a name', suffix('?'), 'A visitor made this document invalid'],
      ['remove everything', { Document: () => null }, 'removed every definition'],
    ])('are reported at the document when they %s', (_, visitor, message) => {
      const error = build({ visitors: [visitor] }, { 'main.js': GQL + 'gql`{ a { b } }`;' }).error();
      expect(error).toContain(message);
      expect(error).toMatch(/main\.js:2:\d+: /);
    });
  });

  describe('transform', () => {
    test('gets the complete document, the file and the id', () => {
      const transform = jest.fn();
      const project = build({ transform, strip: true, persist: true });
      const { Q } = project.run();
      const [source, ast, context] = transform.mock.calls[0];
      expect(source).toBe('query Q{x y ...Z}fragment Z on T{z ...A}fragment A on T{a}');
      expect(print(ast)).toBe(printText(source));
      expect(context).toEqual({ filename: project.path('main.js'), documentId: Q.documentId });
      expectDocument(Q, source);
    });

    test.each([null, false, 0, -1.5, '"`${x}\u2028</script>', [1, [2]], JSON.parse('{ "a-b": {}, "__proto__": 1 }')])(
      'can return %j',
      (value) => {
        expect(JSON.stringify(build({ transform: () => value }).run().Q)).toBe(JSON.stringify(value));
      },
    );

    test.each(['ast', 'lazy', 'runtime'])('can return a document with more properties, as "%s"', (output) => {
      const { Q } = build({ output, transform: () => ({ ...parse('{ other }'), hash: 7 }) }).run();
      expectDocument(Q, '{ other }');
      expect(Q.hash).toBe(7);
    });

    test.each([
      ['is asynchronous', async () => 1, 'not a Promise'],
      ['returns a function', () => ({ run() {} }), 'not a Function (at "run")'],
      ['throws', () => JSON.parse(''), 'Unexpected end'],
    ])('is reported at the document when it %s', (_, transform, message) => {
      const error = build({ transform }).error();
      expect(error).toContain('main.js:3:18: transform failed');
      expect(error).toContain(message);
    });

    test('gets the own text of an incomplete tag only under an explicit "merge"', () => {
      const files = { 'main.js': GQL + 'export const make = (f) => gql`query Q { a ...F } ${f}`;' };
      const transform = (_source, ast) => visit(ast, suffix('_'));
      expect(build({ transform }, files).error()).toContain('main.js:2:53:');
      const { make } = build({ transform, onDynamic: 'merge' }, files).run();
      expectDocument(make(graphqlTag('fragment F on T { b }')), 'query Q { a_ ...F } fragment F on T { b }');
    });
  });
});

describe('ready visitors', () => {
  const apply = (visitor, text) =>
    new Project({ 'main.js': `${GQL}export const Q = gql\`${text}\`;` }, { options: { visitors: [visitor] } }).run().Q;

  test("addTypename equals Apollo's", () => {
    const text =
      '{ a { b ... on T { c } } d @export(as: "d") { e } f { t: __typename } g { __id } } fragment F on T { h }';
    expectDocument(
      apply(addTypename(), text),
      print(require('@apollo/client/utilities').addTypenameToDocument(parse(text))),
    );
  });

  test('removeDirectives keeps what they stand on', () => {
    expectDocument(apply(removeDirectives('x', '@y'), 'query @x { a @y(k: 1) @z }'), '{ a @z }');
  });

  test('editAt follows response names and inline fragments', () => {
    const edit = editAt('p.list', {
      append: ['id', 'owner { id }'],
      remove: ['old', '...F'],
      arguments: { first: 5, after: '$c', last: undefined, by: { s: '"x"' } },
    });
    expectDocument(
      apply(
        edit,
        '{ p: project { ... on P { list(first: 1, last: 2) { id old ...F } } } list { old } } fragment G on T { p { list { old } } }',
      ),
      '{ p: project { ... on P { list(first: 5, after: $c, by: { s: "x" }) { id owner { id } } } } list { old } } fragment G on T { p { list { old } } }',
    );
  });

  test('describe looks through fragments', () => {
    const document = parse(
      'query Q($a: Int, $unused: Int) { x: one(a: $a) ...F } mutation { m } fragment F on Query { ... { two @skip(if: $b) { deep } } }',
    );
    expect(describeDocument(document)).toEqual([
      { type: 'query', name: 'Q', rootFields: ['one', 'two'], variables: ['a', 'b'] },
      { type: 'mutation', name: undefined, rootFields: ['m'], variables: [] },
    ]);
  });
});
