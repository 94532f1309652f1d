import vm from 'node:vm';
import * as babel from '@babel/core';
import * as urql from '@urql/core';
import { print } from 'graphql';
import graphqlTag from 'graphql-tag';
import plugin from '../..';
import { BABEL_ENTRIES, ENTRIES, expectDocument, GQL, NAME, namesIn, Project, ROOT } from '../support/project';

const apollo = { '@apollo/client': { gql: graphqlTag, useQuery: (query) => query } };

describe.each(ENTRIES)('finding tags through the %s', (via) => {
  test.each([
    ['a default import', "import tag from 'TAG'; export const Q = tag`{ a }`;"],
    ['a renamed import', "import { gql as g } from 'TAG'; export const Q = g`{ a }`;"],
    ['a plain require', "const gql = require('TAG'); exports.Q = gql`{ a }`;"],
    ['a destructured require', "const n = 1, { gql: g } = require('TAG'); exports.Q = g`{ a }`;"],
    ['a require in a function', "exports.Q = (() => { const { gql } = require('TAG'); return gql`{ a }`; })();"],
    ['an alias of an alias', `${GQL}const a = gql, b = a; export const Q = b\`{ a }\`;`],
    ['the call form', `${GQL}const text = '{ ' + 'a }'; export const Q = gql(text);`],
    ['a default export', `${GQL}export default gql\`{ a }\`;`],
  ])('%s', (_, code) => {
    const project = new Project({ 'main.js': code }, { via });
    const exports = project.run();
    expectDocument(exports.Q ?? exports.default, '{ a }');
    expect(project.code()).not.toContain('require(');
  });

  test('generics, as and satisfies', () => {
    const code = `${GQL}const F = gql\`fragment F on T { a }\` as object;
      export const Q = (gql as any)<{ a: 1 }, {}>\`{ ...F } \${F!}\` satisfies object;`;
    expectDocument(new Project({ 'main.ts': code }, { via }).run().Q, '{ ...F } fragment F on T { a }');
  });

  test('a shadowing name is not the tag', () => {
    const code = `${GQL}export const text = ((gql) => gql\`{ b }\`)(String.raw);`;
    expect(new Project({ 'main.js': code }, { via }).run().text).toBe('{ b }');
  });

  test('the cooked text is used', () => {
    const { Q } = new Project(
      { 'main.js': GQL + 'export const Q = gql`{ a(s: "\\` \\\\n \\u2028") }`;' },
      { via },
    ).run();
    expect(Q.definitions[0].selectionSet.selections[0].arguments[0].value.value).toBe('` \n \u2028');
  });

  test('emptyLists: false leaves out empty optional keys, and not empty values', () => {
    const { Q } = new Project(
      { 'main.js': GQL + 'export const Q = gql`{ a(l: [], o: {}, s: "") b }`;' },
      { via, options: { emptyLists: false } },
    ).run();
    const [a, b] = Q.definitions[0].selectionSet.selections;
    expect(b).toStrictEqual({ kind: 'Field', name: { kind: 'Name', value: 'b' } });
    expect(a.arguments.map(({ value }) => value)).toStrictEqual([
      { kind: 'ListValue', values: [] },
      { kind: 'ObjectValue', fields: [] },
      { kind: 'StringValue', value: '' },
    ]);
  });

  test('other plugins do not walk the literal, but do transform what is interpolated', () => {
    const keys = [];
    const spy = { visitor: { ObjectProperty: ({ node }) => void keys.push(node.key.name) } };
    const code = GQL + 'export const make = (o) => gql`query Q { ...F } ${o?.f}`;';
    const project = new Project(
      { 'main.js': code },
      { via, options: { onDynamic: 'merge' }, targets: { ie: '11' }, after: [spy] },
    );
    expect(() => babel.parseSync(project.code(), { configFile: false })).not.toThrow();
    expect(project.code()).not.toMatch(/\?\.f|=>|\bconst\b|\blet\b/);
    // An adapter hands on text, so Babel sees all of it.
    expect(keys.includes('selectionSet')).toBe(via === 'adapter');
    expect(namesIn(project.run().make({ f: graphqlTag('fragment F on T { a }') }))).toEqual(['Q', 'F']);
  });

  test('a literal survives a plugin that clones it', () => {
    const cloner = ({ types }) => ({
      visitor: { Program: { exit: ({ node }) => void (node.body = node.body.map((each) => types.cloneNode(each))) } },
    });
    const code = GQL + 'const F = gql`fragment F on T { a }`; export const Q = gql`{ ...F } ${F}`;';
    expectDocument(
      new Project({ 'main.js': code }, { via, after: [cloner] }).run().Q,
      '{ ...F } fragment F on T { a }',
    );
  });

  test('merging works inside a UMD wrapper', () => {
    const code = GQL + 'const F = gql`fragment F on T { a }`; export const Q = gql`{ ...F } ${F}`;';
    expectDocument(
      new Project(
        { 'main.js': code },
        { via, modules: false, after: [require.resolve('@babel/plugin-transform-modules-umd')] },
      ).run().Q,
      '{ ...F } fragment F on T { a }',
    );
  });

  test("the user's names cannot capture generated code", () => {
    const names = ['Array', 'WeakMap', 'String', '_mergeDocuments', '_joinSources', '_getDocument', '_documents'];
    const code = `${GQL}export const ${names.map((name) => `${name} = 7`)};
      const F = gql\`fragment F on T { a }\`; export const get = () => gql\`{ ...F } \${F}\`;`;
    const exports = new Project({ 'main.js': code }, { via }).run();
    expectDocument(exports.get(), '{ ...F } fragment F on T { a }');
    expect(names.map((name) => exports[name])).toEqual(names.map(() => 7));
  });
});

describe('the plugin', () => {
  test.each([
    ['a namespace', "import * as all from '@apollo/client'; export const Q = all.useQuery(all.gql`{ a }`);"],
    ['a member of a require', "const gql = require('graphql-tag').default; exports.Q = gql`{ a }`;"],
    ['a require in place', "exports.Q = require('@apollo/client').gql`{ a }`;"],
    ['siblings in a pattern', "const { gql, useQuery } = require('@apollo/client'); exports.Q = useQuery(gql`{ a }`);"],
    ['siblings in an import', "import { gql, useQuery } from '@apollo/client'; export const Q = useQuery(gql`{ a }`);"],
  ])('compiles %s', (_, code) => {
    const project = new Project({ 'main.js': code });
    expectDocument(project.run('main.js', apollo).Q, '{ a }');
    expect(project.code()).not.toMatch(/\bgql\b/);
  });

  test('compiles the macro without babel-plugin-macros', () => {
    const project = new Project({ 'main.js': "import * as m from 'MACRO'; export const Q = m.gql`{ a }`;" });
    expectDocument(project.run().Q, '{ a }');
    expect(project.code()).not.toContain(NAME);
  });

  test.each([
    ["another package's gql", "import { gql } from 'graphql-request'; gql`{ a }`;"],
    ["a client's default export", "import client from '@apollo/client'; client`{ a }`;"],
    ['a reassigned alias', "let gql = require('graphql-tag'); gql = String.raw; gql`{ a }`;"],
    ['a local require', "function f(require) { require('graphql-tag')`{ a }`; }"],
    ['a name with no binding', 'gql`{ a }`;'],
    ['an ignored tag', `${GQL}export const Q = /* graphql-precompile-ignore */ gql\`{ a }\`;`],
    ['an ignored statement', `${GQL}// graphql-precompile-ignore\nexport const Q = [gql\`{ a }\`];`],
  ])('leaves %s alone', (_, code) => {
    expect(new Project({ 'main.js': code }).code()).toContain('`{ a }`');
  });

  test.each([
    ['importSources', { importSources: ['./tags'] }, "import { gql } from './tags';"],
    ['gqlTagIdentifiers', { gqlTagIdentifiers: ['tag'] }, "import { tag as gql } from 'graphql-tag';"],
    [
      'onlyMatchImportSuffix',
      { importSources: ['utils/gql'], onlyMatchImportSuffix: true },
      "import gql from '../utils/gql';",
    ],
    ['globalTags', { globalTags: ['gql'] }, ''],
  ])('follows %s', (_, options, head) => {
    expectDocument(new Project({ 'main.js': head + 'export const Q = gql`{ a }`;' }, { options }).run().Q, '{ a }');
  });

  test('keeps an import that is still used', () => {
    const code = GQL + 'export const Q = gql`{ a }`; export const alias = gql;';
    expect(new Project({ 'main.js': code }).run().alias).toBe(graphqlTag);
  });

  test("puts documents where urql's tag does", () => {
    const files = {
      'main.js':
        "import { gql } from '@urql/core'; const F = gql`fragment F on T { a }`; export const Q = gql`${F} query Q { ...F ${F} }`;",
    };
    const [compiled, plain] = ['plugin', 'none'].map(
      (via) => new Project(files, { via }).run('main.js', { '@urql/core': urql }).Q,
    );
    expectDocument(compiled, print(plain));
    expect(namesIn(compiled)).toEqual(['Q', 'F']);
  });

  test('two classic scripts do not share a cache variable', () => {
    const context = vm.createContext({});
    for (const name of ['a', 'b']) {
      const options = { configFile: false, sourceType: 'script', plugins: [[plugin, { globalTags: ['gql'] }]] };
      vm.runInContext(
        babel.transformSync(`function ${name}() { return gql\`query ${name} { x }\`; }`, options).code,
        context,
      );
    }
    expect([context.a(), context.b()].flatMap(namesIn)).toEqual(['a', 'b']);
  });

  test('works on an AST with no text and no file name', () => {
    const ast = babel.parseSync("import gql from 'graphql-tag'; gql`{ a }`;", { configFile: false });
    expect(babel.transformFromAstSync(ast, undefined, { configFile: false, plugins: [plugin] }).code).toContain(
      '"SelectionSet"',
    );
  });

  test('records documents, dependencies and kept tags', () => {
    const project = new Project({
      'main.js':
        GQL +
        "import { F } from './f';\nexport const Q = gql`query Q { ...F } ${F}`;\nexport const make = (x) => gql`{ ${x} }`;",
      'f.js': GQL + 'export const F = gql`fragment F on T { a }`;',
    });
    expect(project.transform().metadata.graphql).toEqual({
      documents: [{ name: 'Q', type: 'query', text: 'query Q{...F}fragment F on T{a}' }],
      dependencies: [project.path('f.js')],
      kept: [
        { file: project.path('main.js'), line: 4, column: 36, reason: expect.stringContaining('"x" is a parameter') },
      ],
    });
  });

  test('does not load graphql for a file that has none', () => {
    const project = new Project({ 'cart.gql.js': '' }, { links: ['@babel/core'] });
    const { stdout } = project.node([
      '-p',
      `const loadsGraphql = (code) => {
        require('@babel/core').transformSync(code, { filename: 'a.js', plugins: ['graphql-precompile'] });
        return Object.keys(require.cache).some((file) => file.includes('/node_modules/graphql/'));
      };
      ['import { useQuery } from "@apollo/client"; import "./cart.gql";', 'import gql from "graphql-tag"; gql("{ a }")'].map(loadsGraphql).join()`,
    ]);
    expect(stdout.trim()).toBe('false,true');
  });
});

describe('the macro', () => {
  test('says how to set it up when it runs uncompiled', () => {
    for (const entry of [require('../../macro'), require('../../macro/browser'), plugin]) {
      for (const call of [() => entry`{ a }`, () => entry.gql`{ a }`, () => entry.loader('./q.graphql')]) {
        expect(call).toThrow(/Add "babel-plugin-macros"/);
      }
    }
  });

  test("leaves graphql-tag's tags to run time, and can interpolate them", () => {
    const code = `${GQL}import plain from 'graphql-tag'; const F = plain\`fragment F on T { a }\`; export const Q = gql\`{ ...F } \${F}\`;`;
    const project = new Project({ 'main.js': code }, { via: 'macro' });
    expectDocument(project.run().Q, '{ ...F } fragment F on T { a }');
    expect(project.code()).toContain('`fragment F');
  });

  test('takes two imports, and type-only names', () => {
    const code = `import gql from 'MACRO'; import { loader, type Options } from 'MACRO';
      const options: Options = {}; const F = loader('./f.graphql'); export const Q = gql\`{ ...F } \${F}\`;`;
    const project = new Project({ 'main.ts': code, 'f.graphql': 'fragment F on T { a }' }, { via: 'macro' });
    expectDocument(project.run().Q, '{ ...F } fragment F on T { a }');
  });

  test.each(BABEL_ENTRIES)('works under an alias through the %s, and imports the runtime by that name', (via) => {
    const code = "import { gql } from 'graphql.macro'; export const Q = gql`{ a }`;";
    const project = new Project({ 'main.js': code }, { via, options: { output: 'lazy' } }).link(
      'node_modules/graphql.macro',
      ROOT,
    );
    expect(project.code()).toContain('graphql.macro/runtime');
    expectDocument(project.run().Q, '{ a }');
  });
});
