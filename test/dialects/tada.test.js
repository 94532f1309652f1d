import { print } from 'graphql';
import { app, bundle, manifestOf, WAYS } from '../support/dialects';

const IGNORE = '/* graphql-precompile-ignore */';
const tada = (main, { who = '', card = '' } = {}, options = {}) =>
  app(
    {
      'src/graphql.ts':
        "import { initGraphQLTada } from 'gql.tada';\nexport const graphql = initGraphQLTada<{ introspection: any }>();\nexport { readFragment } from 'gql.tada';",
      'src/parts.ts': `import { graphql } from './graphql';
        export const WHO = ${who} graphql(\`fragment Who on Author @_unmask { name @_optional }\`);
        export const CARD = ${card} graphql(\`fragment Card on Book { author { ...Who } }\`, [WHO]);
        export const BOTH = graphql(\`query Other { books { id } } fragment Spare on Book @_unmask { id }\`);`,
      'src/main.ts': `import { graphql } from './graphql'; import { BOTH, CARD, WHO } from './parts';\n${main}`,
    },
    options,
  );
const SHELF = 'graphql(`query Shelf { books { ...Card author { ...Who } } }`, [CARD, WHO])';
const describeAll = (exports) =>
  Object.values(exports).map((each) => [print(each), each.loc !== undefined, each.documentId]);

describe.each(WAYS.flatMap((via) => ['ast', 'lazy'].map((output) => [via, output])))(
  'through the %s, as "%s"',
  (via, output) => {
    test.each(
      [
        ['a diamond of fragments', `export const Q = ${SHELF}; export { CARD, WHO };`],
        ['an unused fragment', 'export const Q = graphql(`{ books { id } }`, [CARD]);'],
        ['a listed document with an operation', 'export const Q = graphql(`{ books { ...Spare } }`, [BOTH]);'],
        ['a list in a constant', 'const all = [WHO, CARD]; export const Q = graphql(`{ books { ...Card } }`, all);'],
        ['a call in the list', 'export const Q = graphql(`{ ...A }`, [graphql(`fragment A on Query { a }`)]);'],
        ['a parameter in the list', 'export const Q = ((part) => graphql(`{ books { ...Spare } }`, [part]))(BOTH);'],
        ['constant text', 'const FIELDS = "id title"; export const Q = graphql(`{ books { ${FIELDS} } }`);'],
        [
          "the package's own function",
          "import { graphql as tag } from 'gql.tada'; export const Q = tag(`query Own { ...Card }`, [CARD]);",
        ],
        ['a compiled list of uncompiled fragments', `export const Q = ${SHELF};`, { who: IGNORE, card: IGNORE }],
        ['an uncompiled list of compiled fragments', `export const Q = ${IGNORE} ${SHELF};`],
        ['an uncompiled fragment in between', `export const Q = ${SHELF};`, { card: IGNORE }],
        ['a fragment in a run-time tag', "import gql from 'graphql-tag'; export const Q = gql`{ ...Card } ${CARD}`;"],
      ].map(([name, main, marks]) => [name, main, marks]),
    )('%s gives what it gives at run time', async (name, main, marks) => {
      const project = tada(main, marks, { output });
      const [before, after] = [await bundle(project, 'none'), await bundle(project, via)];
      const withoutMark = (all) =>
        name.includes('run-time tag') ? JSON.stringify(all).replaceAll(' @_unmask', '') : all;
      expect([withoutMark(describeAll(after.exports)), after.warnings]).toEqual([
        withoutMark(describeAll(before.exports)),
        [],
      ]);
      expect(after.code).not.toBe(before.code);
    });

    test('gql.tada leaves the bundle, and operations get ids', async () => {
      const project = tada(`export const Q = ${SHELF};`, {}, { output, persist: true });
      const { code, exports } = await bundle(project, via);
      expect(code).not.toContain('GraphQLTada');
      expect(manifestOf(project)[exports.Q.documentId]).toMatch(
        /^query Shelf.*fragment Card.*fragment Who on Author\{name\}$/,
      );
    });

    test.each([
      [{}, 'object'],
      [{ dialects: ['gql.tada'] }, 'undefined'],
    ])("under source: false and %j, a fragment's loc is %s", async (options, type) => {
      const { exports } = await bundle(tada('export { WHO };', {}, { output, source: false, ...options }), via);
      expect(typeof exports.WHO.loc).toBe(type);
    });

    test.each([
      ['a syntax error', 'export const make = () => graphql(`query {`);', /main\.ts:2:43: Syntax Error/],
      [
        'a second fragment of one name',
        'export const Q = graphql(`{ ...Who } fragment Who on Author { id }`, [WHO]);',
        /two fragments named "Who"/,
      ],
      [
        'a block string that it reads in its own way',
        'export const Q = graphql(`{ a(b: """c\n d""") }`);',
        /reads this block string otherwise/,
      ],
      [
        'a block string that a tab indents',
        'export const Q = graphql(`{ a(b: """\n\tc\n\t\td\n""") }`);',
        /main\.ts:2:34: .*indent it with spaces/,
      ],
      [
        'a spread that its parser misreads',
        'export const make = () => graphql(`{ ...onSale } fragment onSale on T { a }`);',
        /reads this text otherwise/,
      ],
      [
        'a list that only run time knows',
        'export const make = (list) => graphql(`{ a }`, list);',
        /"list" is a parameter/,
      ],
    ])('%s is left to run time, with a warning', async (_, main, warning) => {
      const { code, warnings } = await bundle(tada(main, {}, { output }), via);
      expect([code.includes('GraphQLTada'), warnings]).toEqual([true, [expect.stringMatching(warning)]]);
    });

    test.each([
      ["graphql.persisted('mine', SHELF)", 3],
      ["graphql.persisted<typeof SHELF>('mine')", 0],
    ])("%s keeps the user's id, and the manifest lists it", async (call, definitions) => {
      const project = tada(`const SHELF = ${SHELF}; export const Q = ${call};`, {}, { output, persist: true });
      const { Q } = (await bundle(project, via)).exports;
      expect([Q.documentId, Q.definitions.length]).toEqual(['mine', definitions]);
      expect(manifestOf(project).mine).toMatch(/^query Shelf.*fragment Card/);
    });
  },
);

test('a name that two operations have is only a warning', () => {
  const project = tada('graphql(`query Other { books { title } }`);', {}, { persist: { format: 'apollo' } });
  expect(project.cli('check')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: The operation name "Other"'),
  });
  expect(project.cli('manifest', '--out', 'm.json')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 operations'),
  });
});

test.each([
  ['variables', 'doc(`query ($n: Int) { a(n: $n) }`)'],
  ['a bare selection', "doc('{ a }')"],
  ['a comment first', 'doc(`\n # why\n mutation{ a }`)'],
  ['a constant', 'doc(TEXT)', 'const TEXT = "\\n{ a }";'],
  ['a constant inside', 'doc(`{ ${FIELD} }`)', 'const FIELD = "a";'],
])('under another name, an anonymous operation with %s gets its id', async (_, call, before = '') => {
  const files = {
    'src/tada.ts': "import { initGraphQLTada } from 'gql.tada'; export const doc = initGraphQLTada();",
    'src/main.ts': `import { doc } from './tada'; ${before} export const Q = ${call};`,
  };
  const project = app(files, { persist: true });
  for (const via of WAYS) {
    expect(Object.keys(manifestOf(project))).toEqual([(await bundle(project, via)).exports.Q.documentId]);
  }
});
