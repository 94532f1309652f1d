import { ENTRIES, expectDocument, GQL, Project } from '../support/project';

const tag = (expression) => `export const Q = gql\`{ a(n: \${${expression}}) }\`;`;

describe('a value that changes from 1 to 2', () => {
  const WAYS = [
    ['this in a static method', 'class C { static n = 1; static set() { this.n = 2; } } C.set();', 'C.n'],
    ['this in a static block', 'class C { static n = 1; static { this.n = 2; } }', 'C.n'],
    ['this in a static field', 'class C { static n = 1; static m = (this.n = 2); }', 'C.n'],
    ['a setter', 'const o = { n: 1, set next(n) { this.n = n; } }; o.next = 2;', 'o.n'],
    ['a getter of another key', 'const o = { n: 1, get other() { return (this.n = 2); } }; o.other;', 'o.n'],
    ['a function that is a member', 'function set() { this.n = 2; } const o = { n: 1, set }; o.set();', 'o.n'],
    ['a callback of an array', 'const list = [{ n: 1 }]; list.forEach((each) => { each.n = 2; });', 'list[0].n'],
    ['the result of a call', 'const o = { n: 1 }; const get = () => o; get().n = 2;', 'o.n'],
    ['the result of a method', 'const list = [{ n: 1 }]; list.at(0).n = 2;', 'list[0].n'],
    ['a loop', 'const list = [{ n: 1 }]; for (const each of list) each.n = 2;', 'list[0].n'],
    ['a shallow copy', 'const o = { i: { n: 1 } }; const copy = { ...o }; copy.i.n = 2;', 'o.i.n'],
    ['a shallow freeze', 'const o = Object.freeze({ i: { n: 1 } }); Object.values(o)[0].n = 2;', 'o.i.n'],
    ['a pattern that assigns', 'const o = { n: 1 }; [o.n] = [2];', 'o.n'],
    ['an increment', 'const o = { n: 1 }; o.n++;', 'o.n'],
    ['a computed key', "const key = 'N'.toLowerCase(), o = { n: 1, [key]: 2 };", 'o.n'],
    ['an enum member that hides a constant', 'const A = 1; enum E { A = 2, B = A }', 'E.B'],
    ['an enum that is assigned to', 'enum E { A = 1 } (E as any).A = 2;', 'E.A'],
  ];

  test.each(WAYS)('through %s is sent as 2', (_, head, expression) => {
    expectDocument(new Project({ 'main.ts': GQL + head + tag(expression) }).run().Q, '{ a(n: 2) }');
  });

  test.each(WAYS)('through %s is never 1 for the macro', (_, head, expression) => {
    const project = new Project({ 'main.ts': GQL + head + tag(expression) }, { via: 'macro' });
    let outcome;
    try {
      outcome = project.run().Q.loc.source.body;
    } catch (error) {
      outcome = error.message;
    }
    expect(outcome).toMatch(/n: 2\)|main\.ts:2:\d+: This value is not known/);
  });
});

test('the plugin keeps a tag whose variable eval could change', () => {
  expectDocument(new Project({ 'main.js': `${GQL}let n = 1; eval('n = 2'); ${tag('n')}` }).run().Q, '{ a(n: 2) }');
});

describe('an exported object', () => {
  const list = `${GQL}export const settings = { n: 1 }; export const list = () => gql\`{ a(n: \${settings.n}) }\`;`;

  test('can be changed by its importer under the plugin', () => {
    const main = "import { list, settings } from './list'; settings.n = 2; export const Q = list();";
    expectDocument(new Project({ 'list.js': list, 'main.js': main }).run().Q, '{ a(n: 2) }');
  });

  test.each([
    ['the macro', { via: 'macro' }],
    ['persist', { options: { persist: true } }],
  ])('is folded under %s, which cannot keep a tag', (_, setUp) => {
    const project = new Project({ 'main.js': list }, setUp);
    expectDocument(project.run().list(), '{ a(n: 1) }');
    expect(project.code()).not.toContain('graphql-tag');
  });
});

describe.each(ENTRIES)('through the %s', (via) => {
  test('barrels in a cycle give one fragment, wherever they are entered', () => {
    const files = {
      'main.js': `${GQL}import { F } from './ui'; import { F as G } from './ui/a';
        export const A = gql\`query A { ...F } \${F}\`, B = gql\`query B { ...F } \${G}\`;`,
      'ui/index.js': "export * from './a'; export * from './b';",
      'ui/a.js': "export * from './index';",
      'ui/b.js': GQL + 'export const F = gql`fragment F on T { a }`;',
    };
    const { A, B } = new Project(files, { via, options: { persist: true } }).run();
    expectDocument(A, 'query A { ...F } fragment F on T { a }');
    expectDocument(B, 'query B { ...F } fragment F on T { a }');
  });

  test.each(['<b />', '<b>a< /b>', 'a < b'])('a fragment is found in a module that also has %s', (expression) => {
    const files = {
      'main.js': `${GQL}import { F } from './f'; gql\`query Q { ...F } \${F}\`;`,
      'f.js': `${GQL}export const F = gql\`fragment F on T { a }\`, view = () => ${expression};`,
    };
    expect(new Project(files, { via, options: { output: 'string' } }).code()).toContain('fragment F');
  });

  test('a file that is saved while a script compiles is seen the next time', () => {
    const files = {
      'main.js': `${GQL}import { F } from './f'; gql\`query Q { ...F } \${F}\`;`,
      'f.js': `${GQL}export const F = gql\`fragment F on T { before }\`;`,
    };
    const save = () => void project.write({ 'f.js': files['f.js'].replace('before', 'after') });
    const project = new Project(files, { via, options: { transform: save } });
    const textOf = () => project.code();
    expect([textOf(), textOf()]).toEqual([expect.stringContaining('before'), expect.stringContaining('after')]);
  });

  test.each([
    ['an import that TypeScript would remove', "import { F } from './f';", 'F'],
    ['a require in the interpolation', '', "require('./f').F"],
  ])('a dropped interpolation keeps the effect of %s', (_, head, expression) => {
    const files = {
      'main.ts': `${GQL}${head} export const Q = gql\`query Q { ...F } \${${expression}}\`;`,
      'f.ts': `${GQL}import { note } from 'log'; note(); export const F = gql\`fragment F on T { a }\`;`,
    };
    const note = jest.fn();
    new Project(files, { via, options: { output: 'id' } }).run('main.ts', { log: { note } });
    expect(note).toHaveBeenCalledTimes(1);
  });
});
