import graphqlTag from 'graphql-tag';
import { ENTRIES, expectDocument, GQL, namesIn, Project } from '../support/project';

const F = 'fragment F on T { a }';
const TAG_F = `gql\`${F}\``;

describe.each(ENTRIES)('through the %s', (via) => {
  test.each([
    ['a number', 'const N = 5;', 'N'],
    ['arithmetic', 'const N = 2, M = -1;', 'N * 3 + M'],
    ['a template', 'const A = 5, N = `${A}`;', 'N'],
    ['a member', 'const o = { page: { size: 5 } };', "o.page['size']"],
    ['a destructured member', 'const { size } = { size: 1, ...{ size: 5 } };', 'size'],
    ['a frozen member', 'const o = Object.freeze({ size: 5 }); String(o);', 'o.size'],
    ['an enum member', 'enum E { Size = 5 }', 'E.Size'],
    ['an enum member that is counted', 'enum E { A, B, C, D, E, Size }', 'E.Size'],
    ['an enum member that counts on', 'enum E { A, B = 3, C, Size }', 'E.Size'],
    ['a let that is never assigned', 'let N = 5;', 'N'],
    ['an array of text', 'const list = [5];', 'list'],
  ])('%s is folded', (_, head, expression) => {
    const project = new Project(
      { 'main.ts': `${GQL}${head} export const Q = gql\`{ a(n: \${${expression}}) }\`;` },
      { via },
    );
    expectDocument(project.run().Q, '{ a(n: 5) }');
    expect(project.code()).not.toContain('require(');
  });

  test.each([
    ['a named export', "import { F } from './f';", { 'f.js': `export const F = ${TAG_F};` }],
    ['a default export', "import F from './f';", { 'f.js': `export default ${TAG_F};` }],
    ['a renamed export', "import { F } from './f';", { 'f.js': `export { G as F }; const G = ${TAG_F};` }],
    ['a namespace', "import * as all from './f'; const F = all.F;", { 'f.js': `export const F = ${TAG_F};` }],
    ['a TypeScript module', "import { F } from './f';", { 'f.ts': `export const F: object = ${TAG_F} as object;` }],
    [
      'circular barrels',
      "import { F } from './ui';",
      {
        'ui/index.js': "export * from './a'; export * from './b';",
        'ui/a.js': "export * from './index';",
        'ui/b.js': `export const F = ${TAG_F};`,
      },
    ],
    [
      'a namespace re-export',
      "import { all } from './a'; const { F } = all;",
      { 'a.js': "export * as all from './f';", 'f.js': `export const F = ${TAG_F};` },
    ],
    [
      'an object',
      "import o from './f'; const F = o.parts.F;",
      { 'f.js': `const F = ${TAG_F}; export default { parts: { F } };` },
    ],
    [
      'a static member',
      "import { Card } from './f'; const { F } = Card.fragments;",
      { 'f.js': `export class Card { static fragments = { F: ${TAG_F} }; }` },
    ],
    [
      'members assigned to a wrapped component',
      "import Card from './f'; const F = Card.fragments.F;",
      {
        'f.js': `const Card = Object(() => {}); Card.fragments = {}; Card.fragments.F = ${TAG_F}; export default Card;`,
      },
    ],
    [
      'a file',
      "import { F } from './f';",
      { 'f.js': "import { loader } from 'MACRO'; export const F = loader('./f.graphql');", 'f.graphql': F },
    ],
  ])('a document is proved through %s', (_, head, modules) => {
    const files = Object.fromEntries(
      Object.entries(modules).map(([name, code]) => [name, /\.[jt]s$/.test(name) ? GQL + code : code]),
    );
    const main = `${GQL}${head} export const Q = gql\`{ ...F } \${F}\`;`;
    const project = new Project({ ...files, 'main.js': main }, { via, options: { onDynamic: 'error' } });
    expectDocument(project.run().Q, `{ ...F } ${F}`);
    expect(project.code()).not.toContain('fragment F');
  });

  test.each([
    ['exports.F', `exports.F = void 0; exports.F = ${TAG_F};`],
    ['module.exports', `module.exports = { F: ${TAG_F} };`],
  ])('a document is proved through %s', (_, code) => {
    const head = "const { gql } = require('TAG');";
    const files = {
      'f.js': head + code,
      'main.js': head + "const { F } = require('./f'); exports.Q = gql`{ ...F } ${F}`;",
    };
    expectDocument(new Project(files, { via, options: { onDynamic: 'error' } }).run().Q, `{ ...F } ${F}`);
  });

  test('an imported module is never run', () => {
    const files = {
      'f.js': `${GQL}throw new Error('ran'); export const F = ${TAG_F};`,
      'main.js': GQL + "import { F } from './f'; gql`{ ...F } ${F}`;",
    };
    expect(new Project(files, { via, options: { output: 'string' } }).code()).toContain('{...F}fragment F on T{a}');
  });

  test('documents keep their position, and each fragment is there once', () => {
    const code = `${GQL}const C = gql\`fragment C on T { c }\`;
      const A = gql\`fragment A on T { ...C } \${C}\`, B = gql\`\${C} fragment B on T { ...C } # note\`;
      export const Q = gql\`\${B} query Q { ...A ...B } \${[[A], B]} fragment C on T { c } fragment D on T { d }\`;`;
    const { Q } = new Project({ 'main.js': code }, { via }).run();
    expectDocument(
      Q,
      'fragment C on T { c } fragment B on T { ...C } query Q { ...A ...B } fragment A on T { ...C } fragment D on T { d }',
    );
  });

  test('a tag inside an interpolation is compiled too', () => {
    expectDocument(
      new Project({ 'main.js': `${GQL}export const Q = gql\`{ ...F } \${${TAG_F}}\`;` }, { via }).run().Q,
      `{ ...F } ${F}`,
    );
  });

  test('an array that grows is merged as it is at run time', () => {
    const code = `${GQL}const all = [${TAG_F}]; all.push(gql\`fragment G on T { b }\`); export const Q = gql\`{ ...F ...G } \${all}\`;`;
    expect(namesIn(new Project({ 'main.js': code }, { via }).run().Q)).toEqual([undefined, 'F', 'G']);
    expect(new Project({ 'main.js': code }, { via, options: { persist: true } }).error()).toContain(
      'the array may change',
    );
  });

  describe('onDynamic: "merge"', () => {
    const files = { 'main.js': GQL + 'export const make = (f) => gql`query Q { ...F } ${f}`;' };
    const build = (output) => new Project(files, { via, options: { output, onDynamic: 'merge' } }).run();

    test('gives one object for each value', () => {
      const { make } = build();
      const [a, b] = [F, 'fragment F on T { b }'].map((text) => graphqlTag(text));
      const first = make(a);
      expectDocument(make(b), 'query Q { ...F } fragment F on T { b }');
      expect(make(a)).toBe(first);
      expect(make([a])).toBe(make([a]));
    });

    test.each(['ast', 'lazy', 'runtime'])('throws a TypeError for anything else, as "%s"', (output) => {
      const error = expect.objectContaining({ name: 'TypeError', message: expect.stringMatching(/^gql: .*document/) });
      for (const value of ['text', undefined, {}, [null]]) expect(() => build(output).make(value)).toThrow(error);
    });

    test('gives no source text when a part has none', () => {
      const bare = { kind: 'Document', definitions: graphqlTag(F).definitions };
      expect(build().make(bare)).toEqual({ kind: 'Document', definitions: [expect.anything(), ...bare.definitions] });
    });
  });

  test('a tag that runs again gives the same object', () => {
    const code = `${GQL}export const get = () => gql\`{ ...F } \${F}\`; const F = ${TAG_F};
      export class A { query = gql\`{ a }\`; }
      export const looped = []; for (const _ of [1, 2]) looped.push(gql\`{ b }\`);`;
    const { get, A, looped } = new Project({ 'main.js': code }, { via }).run();
    expect(get()).toBe(get());
    expect(new A().query).toBe(new A().query);
    expect(looped[0]).toBe(looped[1]);
  });

  test('interpolations are evaluated once, in order and in place', async () => {
    const code = GQL + 'export async function make(next) { return gql`${await next()} { ...F } ${this.after}`; }';
    const order = [];
    const note = (name) => order.push(name) && graphqlTag(`fragment ${name} on T { a }`);
    const { make } = new Project({ 'main.js': code }, { via, options: { onDynamic: 'merge' } }).run();
    const self = {
      get after() {
        return note('G');
      },
    };
    expect(namesIn(await make.call(self, async () => note('F')))).toEqual(['F', undefined, 'G']);
    expect(order).toEqual(['F', 'G']);
  });
});

describe('what cannot be proved', () => {
  test.each([
    ['a reassigned variable', "let x = 'a'; x = 'b';", 'x'],
    ['a changed member', "const o = { x: 'a' }; o.x = 'b';", 'o.x'],
    ['a member changed in a function', "const o = { x: 'a' }; (() => { o['x'] = 'b'; })();", 'o.x'],
    ['a member changed through an alias', "const o = { x: 'a' }, p = o; p.x = 'b';", 'o.x'],
    ['a member changed by a callee', "const o = { x: 'a' }; Reflect.set(o, 'x', 'b');", 'o.x'],
    ['a member changed by a method', "const o = { x: 'a', set() { this.x = 'b'; } }; o.set();", 'o.x'],
    ['a member changed by Object.assign', "function C() {} C.x = 'a'; Object.assign(C, { x: 'b' });", 'C.x'],
    ['a member changed through a nested alias', "const o = { i: { x: 'a' } }, { i } = o; i.x = 'b';", 'o.i.x'],
    ['a member changed through its container', "const i = { x: 'a' }, o = { i }; o.i.x = 'b';", 'i.x'],
    ['a member overridden by a spread', 'const o = { x: \'a\', ...JSON.parse(\'{"x":"b"}\') };', 'o.x'],
    ['a getter', "const o = { get x() { return 'b'; } };", 'o.x'],
    ['a sorted array', "const list = ['c', 'b'].slice(1); list.sort();", 'list'],
    ['a default value', "const { x = 'a' } = { x: 'b' };", 'x'],
    ['an imported string', "import { x } from './x';", 'x'],
    ['an imported string behind a constant', "import { x } from './x'; const y = `${x}`;", 'y'],
  ])('%s is left to run time', (_, head, expression) => {
    const files = {
      'main.js': `${GQL}${head} export const Q = gql\`{ \${${expression}} }\`;`,
      'x.js': "export const x = 'b';",
    };
    const project = new Project(files);
    expectDocument(project.run().Q, '{ b }');
    expect(project.transform().metadata.graphql.kept).toHaveLength(1);
  });

  test.each([
    ['before it is set', 'export const Q = gql`{ ${x} }`; var x = "a";'],
    ['set on one branch', 'if (!gql) { var x = "a"; } export const Q = gql`{ ${x} }`;'],
  ])('a var that is read %s is left to run time', (_, code) => {
    expectDocument(new Project({ 'main.js': GQL + code }).run().Q, '{ undefined }');
  });

  test.each([
    ['an operation type', '${x} Q { a }', 'query', 'query Q { a }'],
    ['a name', 'query ${x} { a }', 'Q', 'query Q { a }'],
    ['a value', '{ a(n: ${x}) }', 1, '{ a(n: 1) }'],
    ['part of a string', '{ a(s: "${x}") }', 'b', '{ a(s: "b") }'],
    ['a comment', '{ a } # ${x}', 'b', '{ a }'],
  ])('%s stays dynamic even under "merge"', (_, template, value, expected) => {
    const files = { 'main.js': `${GQL}export const make = (x) => gql\`${template}\`;` };
    expectDocument(new Project(files, { options: { onDynamic: 'merge' } }).run().make(value), expected);
    expect(new Project(files, { via: 'macro' }).error()).toMatch(/main\.js:2:\d+: .*inside a definition/);
  });

  test('a kept fragment can still be merged by reference', () => {
    const code =
      GQL + "let x = 'b'; x = 'a'; const F = gql`fragment F on T { ${x} }`; export const Q = gql`{ ...F } ${F}`;";
    const project = new Project({ 'main.js': code });
    expectDocument(project.run().Q, `{ ...F } ${F}`);
    expect(project.transform().metadata.graphql.kept).toHaveLength(1);
  });

  test('the macro copies an imported string, also from JSON', () => {
    const files = {
      'main.js':
        GQL + "import { x } from './x'; import { n } from './n.json'; export const Q = gql`{ ${x}(n: ${n}) }`;",
      'x.js': "export const x = 'b';",
      'n.json': '{ "n": 1 }',
    };
    expectDocument(new Project(files, { via: 'macro' }).run().Q, '{ b(n: 1) }');
  });

  test.each([
    ['is missing', {}],
    ['cannot be parsed', { 'f.js': 'export const = ;' }],
    ['refers to itself', { 'f.js': "export { F } from './f';" }],
  ])('a module that %s keeps the tag', (_, files) => {
    const project = new Project({ ...files, 'main.js': GQL + "import { F } from './f'; gql`{ ...F } ${F}`;" });
    expect(project.transform().metadata.graphql.kept).toHaveLength(1);
  });
});
