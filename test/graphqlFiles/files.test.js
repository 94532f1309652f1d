import { buildSchema } from 'graphql';
import { ENTRIES, expectDocument, GQL, LOADER, namesIn, Project } from '../support/project';

const F = 'fragment F on T { a }';
const A = `query A { ...F } ${F}`;
const TWO = { 'q.graphql': `query A { ...F } query B { b } ${F}` };
const LOAD = { 'main.js': LOADER + "export const Q = loader('./q.graphql');" };

describe('import forms', () => {
  test.each([
    ['a named import', "import { A as Q } from './q.graphql'; export { Q };"],
    ['a hoisted import', "export const Q = A; import { A } from './q.graphql';"],
    ['a member of the default', "import all from './q.graphql'; export const Q = all.A;"],
    ['a namespace member', "import * as all from './q.graphql'; export const Q = all.A;"],
    ['a whole namespace', "import * as all from './q.graphql'; export const Q = Object.entries(all)[1][1];"],
    ['a re-export', "export { A as Q } from './q.graphql';"],
    ['a member of a require', "exports.Q = require('./q.graphql').A;"],
    ['a destructured require', "const { A } = require('./q.graphql'); exports.Q = A;"],
    ['a require that is passed on', "exports.Q = [require('./q.graphql')][0].A;"],
    ['import()', "export const Q = import('./q.graphql').then((all) => all.A);"],
  ])('%s', async (_, code) => {
    expectDocument(await new Project({ ...TWO, 'main.js': code }).run().Q, A);
  });

  test('an ending in capitals', () => {
    expectDocument(new Project({ 'Q.GQL': A, 'main.js': "export { A } from './Q.GQL';" }).run().A, A);
  });

  test('export * gives way to own exports, and leaves out the default', () => {
    const exports = new Project({
      ...TWO,
      'main.js': "export * from './q.graphql'; export * as all from './q.graphql'; export const B = 1;",
    }).run();
    expect(Object.keys(exports).sort()).toEqual(['A', 'B', 'F', 'all']);
    expect(exports.B).toBe(1);
    expect(exports.all.A).toBe(exports.A);
    expectDocument(exports.all.default, TWO['q.graphql']);
  });

  test('a required file is a plain document, and the same one each time', () => {
    const { get } = new Project({ ...TWO, 'main.js': "exports.get = () => require('./q.graphql');" }).run();
    expect(Object.keys(get())).toEqual(['kind', 'definitions', 'loc']);
    expect(get().default).toBe(get());
  });

  test('a definition that two exports use is in the code once', () => {
    const project = new Project({
      'q.graphql': 'query A { ...F } query B { ...F } fragment F on T { rare }',
      'main.js': "export { A, B } from './q.graphql';",
    });
    expect(project.code().match(/value: "rare"/g)).toHaveLength(1);
  });

  test('a fragment is not shared where its spreads mean different things', () => {
    const query = (field) => `#import "./f.graphql"\nquery Q { ...F } fragment G on T { ${field} }`;
    const main = "export { default as X } from './x.graphql'; export { default as Y } from './y.graphql';";
    const { X, Y } = new Project({
      'f.graphql': 'fragment F on T { ...G }',
      'x.graphql': query('x'),
      'y.graphql': query('y'),
      'main.js': main,
    }).run();
    expect(X.definitions[2]).toEqual(Y.definitions[2]);
    expect(X.definitions[2].selectionSet).not.toBe(Y.definitions[2].selectionSet);
  });

  test('definitions can have awkward names', () => {
    const files = {
      'q.graphql': 'query delete { a } query __proto__ { b } query kind { c }',
      'main.js': "export * as all from './q.graphql'; export const Q = require('./q.graphql');",
    };
    const { all, Q } = new Project(files).run();
    expect(Object.keys(all)).toEqual(['default', 'delete', '__proto__', 'kind']);
    expect(Q.kind).toBe('Document');
  });

  test('names that are used only as types are left to TypeScript', () => {
    const code =
      "import { A, AResult } from './q.graphql'; import type { X } from './gone.graphql'; import all = require('./q.graphql'); export const Q: AResult | X = A, R = all.A;";
    const { Q, R } = new Project({ ...TWO, 'main.ts': code }).run();
    expectDocument(Q, A);
    expect(R).toBe(Q);
  });

  test.each([
    ['a script', { 'q.gql.js': '' }, './q.gql', {}],
    ['a generated script', { 'q.graphql.ts': '' }, './q.graphql', {}],
    ['a script for one platform', { 'q.gql.ios.js': '' }, './q.gql', {}],
    ['what may be a script behind an alias', {}, '~/q.gql', {}],
    ["another loader's request", TWO, '!!raw-loader!./q.graphql', {}],
    ['everything under inlineImports: false', TWO, './q.graphql', { inlineImports: false }],
  ])('leaves %s alone', (_, files, specifier, options) => {
    expect(
      new Project({ ...files, 'main.js': `export { default } from '${specifier}';` }, { options }).code(),
    ).toContain(`require("${specifier}")`);
  });
});

describe.each(ENTRIES)('loader() through the %s', (via) => {
  const load = (files, options) => new Project({ ...LOAD, ...files }, { via, options });

  test('selects by name, and each export has its own text', () => {
    const main = `${LOADER}const path = './q' + '.graphql'; export const { A } = loader(path), B = loader(path).B, { kind } = loader(path), n = loader(path).definitions.length;`;
    const exports = load({ ...TWO, 'main.js': main }).run();
    expectDocument(exports.A, A);
    expect([exports.B.loc.source.body, exports.kind, exports.n]).toEqual(['query B { b }', 'Document', 3]);
  });

  test.each([
    '#import "./f.graphql"',
    "# import './f.graphql';",
    '#import ./f.graphql',
    '#import "./f"',
    '  #import "f.graphql" # why',
    '# import * from "./f.graphql"',
    '# import G, F from "./f.graphql"',
    '#import {F} from "./f.graphql"',
  ])('reads %s', (line) => {
    expectDocument(
      load({
        'q.graphql': `# A banner\n\n${line}\nquery A { ...F }`,
        'f.graphql': `query X { x } ${F} fragment G on T { g }`,
      }).run().Q,
      A,
    );
  });

  test.each([
    '# import this where needed\n{ a }',
    '# important: "./gone.graphql"\n{ a }',
    '{ a(s: """\n#import "./gone.graphql"\n""") }',
    '# #import "./gone.graphql"\n{ a }',
  ])('finds no import in %j', (text) => expectDocument(load({ 'q.graphql': text }).run().Q, text));

  test('a selective import brings what it reaches, and nothing else', () => {
    const files = {
      'q.graphql': '# import F from "./f.graphql"\nquery Q { ...F ...Hidden }',
      'f.graphql': 'fragment F on T { ...G } fragment G on T { g } fragment Hidden on T { h }',
    };
    expect(namesIn(load(files).run().Q)).toEqual(['Q', 'F', 'G']);
  });

  test('two fragments of one name are fine unless both are in reach', () => {
    const files = {
      'q.graphql': '#import "./f.graphql"\n#import "./g.graphql"\nquery Q { ...F }',
      'f.graphql': 'fragment F on T { ...X } fragment X on T { f }',
      'g.graphql': 'fragment X on T { g }',
    };
    expectDocument(load(files).run().Q, `query Q { ...F } ${files['f.graphql']}`);
    expect(load({ ...files, 'q.graphql': files['q.graphql'].replace('...F', '...X') }).error()).toMatch(
      /f\.graphql:1:26: .*two different[^]*g\.graphql:1:1/,
    );
  });

  test('a file with only imports is an index', () => {
    const files = { 'q.graphql': '#import "./f.graphql"', 'f.graphql': `query X { x } ${F}` };
    expectDocument(load(files).run().Q, F);
    expectDocument(load({ ...files, 'main.js': LOADER + "export const { F } = loader('./q.graphql');" }).run().F, F);
  });

  test('defaultExport: "first" prefers an operation', () => {
    expectDocument(load({ 'q.graphql': `${F} query A { ...F } query B { b }` }, { defaultExport: 'first' }).run().Q, A);
  });

  test('type definitions come in full, or by name with what they refer to', () => {
    const files = {
      'q.graphql': '#import "./d.graphql"\n# import A from "./t.graphql"\nscalar D\ntype Query { a: A, d: D }',
      'd.graphql': 'scalar D scalar E',
      't.graphql': 'type A { b: B } type B { a: A } type C { c: Int }',
    };
    expect(namesIn(load(files).run().Q)).toEqual(['D', 'Query', 'E', 'A', 'B']);
    const text = load(files, { schemaFiles: 'text' }).run().Q;
    expect(buildSchema(text).getType('B')).toBeDefined();
    expect(text).not.toContain('import');
  });

  test('a file can be interpolated, whatever its ending', () => {
    const main = `${GQL}${LOADER}export const Q = gql\`query A { ...F } \${loader('./f.txt').F}\`;`;
    expectDocument(load({ 'main.js': main, 'f.txt': F }).run().Q, A);
  });

  test.each([
    ['an unknown export', { ...TWO, 'main.js': LOADER + "loader('./q.graphql').C;" }, /main\.js:2:23: .*"C".*A, B, F/],
    [
      'an unknown import',
      { 'q.graphql': '\n# import G from "./f.graphql"\n{ a }', 'f.graphql': F },
      /q\.graphql:2:1: .*"G". It has: F/,
    ],
    [
      'a missing file',
      {},
      /main\.js:2:25: Cannot find "\.\/q\.graphql"\. \[import-not-found\]\nTried:\n {2}q\.graphql/,
    ],
    ['a folder', { 'q.graphql/x': '' }, /Cannot find/],
    ['an empty file', { 'q.graphql': '' }, /q\.graphql:1:1: This file is empty/],
    ['only a comment', { 'q.graphql': '# nothing' }, /q\.graphql:1:1: This file is empty/],
    ['two operations of one name', { 'q.graphql': 'query A { a }\nquery A { b }' }, /q\.graphql:2:1: .*two operations/],
    ['a path that is not constant', { 'main.js': LOADER + '(path) => loader(path);' }, /main\.js:2:18: .*constant/],
    ['deep selections', { 'q.graphql': '{a'.repeat(50_000) }, /q\.graphql:1:513: .*256 levels/],
    ['deep values', { 'q.graphql': `{a(b:${'['.repeat(50_000)}` }, /256 levels/],
    ['a huge file', { 'q.graphql': Buffer.alloc(16 * 1024 * 1024 + 1, ' ') }, /q\.graphql:1:1: .*16 MiB/],
  ])('reports %s', (_, files, message) => expect(load(files).error()).toMatch(message));

  test('compiles 256 levels of nesting', () => {
    const text = `${'{a'.repeat(256)}${'}'.repeat(256)}`;
    expectDocument(load({ 'q.graphql': text }).run().Q, text);
  });
});

describe('large import graphs', () => {
  const chain = (length, link) =>
    Object.fromEntries(
      Array.from({ length }, (_, index) => [
        index ? `f${index}.graphql` : 'q.graphql',
        link(index, index + 1 < length),
      ]),
    );

  test('a chain of 10,000 files compiles, and one more is refused', () => {
    const link = (index, hasNext) =>
      hasNext
        ? `# import F${index + 1} from "./f${index + 1}.graphql"\nfragment F${index} on T { ...F${index + 1} }`
        : `fragment F${index} on T { a }`;
    const project = new Project({ ...LOAD, ...chain(10_000, link) }, { options: { output: 'lazy' } });
    expect(project.run().Q.definitions).toHaveLength(10_000);
    project.write({ 'f9999.graphql': link(9999, true), 'f10000.graphql': link(10_000, false) });
    expect(project.error()).toMatch(/q\.graphql:1:1: .*10,000 files/);
  });

  test('a ladder of 40 diamonds has each fragment once', () => {
    const files = { 'q.graphql': '#import "./a0.graphql"\n#import "./b0.graphql"\nquery Q { ...a0 ...b0 }' };
    for (let level = 0; level < 40; level++) {
      const next = level < 39 ? [`a${level + 1}`, `b${level + 1}`] : [];
      for (const name of [`a${level}`, `b${level}`]) {
        files[`${name}.graphql`] =
          `${next.map((each) => `#import "./${each}.graphql"\n`).join('')}fragment ${name} on T { x ${next.map((each) => `...${each}`)} }`;
      }
    }
    expect(new Project({ ...LOAD, ...files }).run().Q.definitions).toHaveLength(81);
  });
});

describe('files as people save them', () => {
  const text =
    '# Menü\n#import "./café au lait/f.graphql"\nquery Q {\n\t...F s(v: "é😀\uFFFD", b: """\n  x\n  y\n  """)\n}\n';
  const compile = (content) =>
    new Project({ ...LOAD, 'q.graphql': content, 'café au lait/f.graphql': F }, { options: { persist: true } });

  test.each([
    ['a BOM', `\uFEFF${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16 LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('%s changes nothing', (_, content) => {
    expect(compile(content).run().Q).toEqual(compile(text).run().Q);
  });

  test('other bytes are harmless in a comment', () => {
    const content = Buffer.concat([Buffer.from('# résumé\n', 'latin1'), Buffer.from(text)]);
    expect(compile(content).run().Q.documentId).toBe(compile(text).run().Q.documentId);
  });

  test.each([
    ['in a string', Buffer.from('# é\n{ a(s: "# é") }', 'latin1'), '2:11'],
    ['in an import', Buffer.from('#import "./é.graphql"\n{ a }', 'latin1'), '1:12'],
    ['as UTF-16 with no mark', Buffer.from('{ a }', 'utf16le'), '1:1'],
    ['as half of UTF-16', Buffer.from('\uFEFF{ a }', 'utf16le').subarray(0, -1), '1:1'],
  ])('other bytes are refused %s', (_, content, place) => {
    expect(compile(content).error()).toMatch(new RegExp(`q\\.graphql:${place}: .*Save it as UTF-8`));
  });
});
