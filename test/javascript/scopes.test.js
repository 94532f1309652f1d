import { ENTRIES, expectDocument, GQL, Project } from '../support/project';

const TAG = 'gql`{ a(n: ${n}) }`';

describe.each(ENTRIES)('through the %s, a name means its nearest declaration', (via) => {
  test.each([
    ['a block', `{ const n = 2; Q = ${TAG}; }`],
    ['a function', `(function () { const n = 2; Q = ${TAG}; })();`],
    ['a loop head', `for (const n = 2; !Q; ) Q = ${TAG};`],
    ['a switch', `switch (1) { case 1: const n = 2; Q = ${TAG}; }`],
    ['a static block', `class C { static { const n = 2; Q = ${TAG}; } }`],
    ['a namespace', `namespace Space { const n = 2; Q = ${TAG}; }`],
  ])('in %s', (_, code) => {
    const project = new Project({ 'main.ts': `${GQL}const n = 1; export let Q; ${code}` }, { via });
    expectDocument(project.run().Q, '{ a(n: 2) }');
    expect(project.code()).not.toContain('graphql-tag');
  });

  test.each([
    ['a key', 'const o = { n: 2 }; o.n = 3;'],
    ['a label', 'n: for (;;) break n;'],
    ['a type', 'function f<n>(value: n) { return value; }'],
    ['a sibling block', '{ let n = 2; n++; }'],
    ['a parameter', '((n) => n++)(2);'],
  ])('and not %s of the same name', (_, code) => {
    const project = new Project({ 'main.ts': `${GQL}let n = 1; ${code} export const Q = ${TAG};` }, { via });
    expectDocument(project.run().Q, '{ a(n: 1) }');
    expect(project.code()).not.toContain('graphql-tag');
  });
});

test.each([
  ['a parameter', `((n) => (Q = ${TAG}))(2);`],
  ['a caught value', `try { throw 2; } catch (n) { Q = ${TAG}; }`],
  ['a loop variable', `for (const n of [2]) Q = ${TAG};`],
  ['a pattern', `const f = ({ list: [, ...[n]] }) => (Q = ${TAG}); f({ list: [0, 2] });`],
  ['a var that is hoisted out of a block', `(function () { if (Date.now()) { var n = 2; } Q = ${TAG}; })();`],
  ['a parameter property', `class C { constructor(public n) { Q = ${TAG}; } } new C(2);`],
])('%s hides a constant', (_, code) => {
  expectDocument(new Project({ 'main.ts': `${GQL}const n = 1; export let Q; ${code}` }).run().Q, '{ a(n: 2) }');
});
