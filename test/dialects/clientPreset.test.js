import { print } from 'graphql';
import webpack from 'webpack';
import { app, bundle, manifestOf, plain, runPreset, WAYS } from '../support/dialects';
import { configFile, expectSuccess, NAME } from '../support/project';

const sources = (tag = 'graphql') => ({
  'src/parts.ts': `import { ${tag} } from './gql';
    export const WHO = ${tag}(\`fragment Who on Author { name }\`);
    ${tag}(\`fragment Card on Book { title(note: "a   b") author { ...Who } }\`);
    ${tag}(\`fragment Extra on Book { genre }\`);
    export const OTHER = ${tag}(\`query NeverUsed { books { id genre } }\`);`,
  'src/refetch.ts': "import { ShelfDocument } from './gql/graphql'; export const refetched = () => ShelfDocument;",
  'src/main.ts': `import { ${tag}, useFragment } from './gql';
    import { refetched } from './refetch';
    import { WhoFragmentDoc } from './gql/graphql';
    export const Q = ${tag}(/* GraphQL */ \`query Shelf { books { ...Extra @defer ...Card } }\`);
    export const inFunction = (() => ${tag}(\`query Ids { books { id } }\`))();
    export const direct = WhoFragmentDoc, isSame = refetched() === Q;
    export const unmasked = useFragment(WhoFragmentDoc, { name: 'n' } as any);`,
});

describe.each([
  ['version 6', {}],
  ['version 5', { version: 5 }],
  ['version 7', { version: 7 }],
  ['strings in version 7', { version: 7, config: { documentMode: 'string' } }],
  ['another name', { presetConfig: { gqlTagName: 'operation' } }],
  ['its own hashes', { presetConfig: { persistedDocuments: true } }],
  ['hashes in place of documents', { presetConfig: { persistedDocuments: { mode: 'replaceDocumentWithHash' } } }],
  ['strings', { config: { documentMode: 'string' }, presetConfig: { persistedDocuments: true } }],
  ['strings in version 5', { version: 5, config: { documentMode: 'string' } }],
  ['endings in imports', { config: { emitLegacyCommonJSImports: false } }],
])('the preset with %s', (_, settings) => {
  let project, before;
  beforeAll(async () => {
    project = runPreset(app(sources(settings.presetConfig?.gqlTagName)), settings);
    before = await bundle(project, 'none');
  });

  test.each(WAYS.flatMap((via) => ['ast', 'lazy', 'runtime'].map((output) => [via, output])))(
    'gives the same documents through the %s as "%s", without the map',
    async (via, output) => {
      const { code, exports, warnings } = await bundle(project.write(configFile({ output })), via);
      expect(plain(exports)).toEqual(plain(before.exports));
      expect([exports.isSame, warnings]).toEqual([true, []]);
      expect([before.code, code].map((each) => each.includes('NeverUsed'))).toEqual([true, false]);
    },
  );
});

describe.each(WAYS)('through the %s', (via) => {
  let generated;
  beforeAll(() => {
    const project = runPreset(app(sources()), { version: 5, config: { enumsAsConst: true } });
    generated = Object.fromEntries(
      ['index', 'gql', 'graphql', 'fragment-masking'].map((name) => [
        `src/gql/${name}.ts`,
        project.read(`src/gql/${name}.ts`),
      ]),
    );
  });
  const preset = (files, options) => app({ ...sources(), ...generated, ...files }, { output: 'lazy', ...options });
  const main = (code) => ({ 'src/main.ts': `import { graphql } from './gql';\n${code}` });
  const IDS = 'export const Q = graphql(`query Ids { books { id } }`);';

  test('each operation has the id that the manifest lists', async () => {
    const project = preset({}, { persist: true });
    const manifest = manifestOf(project);
    expect(
      Object.values(manifest)
        .map((text) => /\w+ (\w+)/.exec(text)[1])
        .sort(),
    ).toEqual(['Ids', 'NeverUsed', 'Shelf']);
    const { Q, isSame } = (await bundle(project, via)).exports;
    expect([manifest[Q.documentId], isSame]).toEqual([expect.stringMatching(/^query Shelf/), true]);
  });

  test('an enum brings no document along', async () => {
    const { code, exports } = await bundle(preset(main(`export { Genre } from './gql/graphql'; ${IDS}`)), via);
    expect([exports.Genre.Poem, code.includes('NeverUsed')]).toEqual(['POEM', false]);
  });

  test.each(['ast', 'lazy'])('as "%s", a copy is the object that the generated module exports', async (output) => {
    const files = main(`import * as all from './gql/graphql'; import { IdsDocument } from './gql/graphql'; ${IDS}
      export const same = [all.IdsDocument, { IdsDocument }.IdsDocument].map((each) => each === Q);`);
    expect((await bundle(preset(files, { output }), via)).exports.same).toEqual([true, true]);
  });

  test('equal documents of two generated folders stay two objects', async () => {
    const second = Object.entries(generated).map(([file, text]) => [file.replace('src/', 'src/blog/'), text]);
    const files = {
      ...Object.fromEntries(second),
      'src/blog/q.ts': main(IDS)['src/main.ts'],
      ...main(`export { Q as BLOG } from './blog/q'; ${IDS}`),
    };
    const { Q, BLOG } = (await bundle(preset(files), via)).exports;
    expect(Q).toEqual(BLOG);
    expect(Q).not.toBe(BLOG);
  });

  test('a document lives as long as the generated module, and no global holds it', async () => {
    const { code } = await bundle(preset(main(IDS)), via);
    const realm = {};
    const [first, second] = [{}, {}].map(
      (module) => (new Function('module', 'globalThis', code)(module, realm), module.exports.Q),
    );
    expect(first).not.toBe(second);
    expect(realm).toEqual({});
  });

  test('copies are one object with this dialect alone', async () => {
    expect((await bundle(preset({}, { dialects: ['client-preset'] }), via)).exports.isSame).toBe(true);
  });

  test('a barrel passes on the names that it did', async () => {
    const project = preset({ 'src/main.ts': "export * from './gql/graphql';" });
    expect(Object.keys((await bundle(project, via)).exports)).toEqual(
      Object.keys((await bundle(project, 'none')).exports),
    );
  });

  test('a map that other code changes is not the preset', async () => {
    const gql = `${generated['src/gql/gql.ts']}\nfor (const text in documents) documents[text] = { own: true };`;
    expect((await bundle(preset({ ...main(IDS), 'src/gql/gql.ts': gql }), via)).exports.Q).toEqual({ own: true });
  });

  test("the document is the generator's, also after a formatter, and whatever the call's text says", async () => {
    const edited = generated['src/gql/graphql.ts'].replaceAll('"value":"id"', '"value":"addedByTransform"');
    const project = preset({ ...main(IDS), 'src/gql/graphql.ts': edited });
    expectSuccess(project.node([require.resolve('prettier/bin/prettier.cjs'), '--write', 'src/gql']));
    const { code, exports } = await bundle(project, via);
    expect([print(exports.Q), code.includes('NeverUsed')]).toEqual([
      expect.stringContaining('addedByTransform'),
      false,
    ]);
  });

  test('a large generated module is read without its types, and is followed when it changes', async () => {
    const types = Array.from({ length: 4000 }, (_, index) => `export type Padding${index} = {\n  a: 1;\n};\n`).join('');
    const project = preset({ ...main(`export { Genre } from './gql/graphql'; ${IDS}`) });
    for (const field of ['id', 'changed']) {
      project.write({
        'src/gql/graphql.ts': types + generated['src/gql/graphql.ts'].replaceAll('"value":"id"', `"value":"${field}"`),
      });
      const { exports } = await bundle(project, via);
      expect([print(exports.Q), exports.Genre.Poem]).toEqual([expect.stringContaining(field), 'POEM']);
    }
  });

  test.each([
    [
      'text that the map lacks',
      'graphql(`query Late { books { id } }`)',
      /main\.ts:2:18: .*gives \{\}\. Run GraphQL Code Generator/,
    ],
    [
      'text that is not constant',
      "graphql(String('query Ids { books { id } }'))",
      /main\.ts:2:26: This value is not known/,
    ],
  ])('%s stays, with a warning', async (_, call, warning) => {
    const project = preset(main(`export const Q = ${call};`));
    const { exports, warnings } = await bundle(project, via);
    expect(plain(exports)).toEqual(plain((await bundle(project, 'none')).exports));
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  test('a document that the schema refuses is compiled, with a warning', async () => {
    const project = preset({ ...main(IDS), 'old.graphql': 'type Query { other: Int }' }, { schema: 'old.graphql' });
    const { exports, warnings } = await bundle(project, via);
    expect([exports.Q.kind, warnings[0]]).toEqual(['Document', expect.stringContaining('Cannot query field "books"')]);
  });

  test('a barrel that does more than pass the function on still runs', async () => {
    const files = {
      'src/api.ts': "import { log } from './log'; export * from './gql'; log.push('ran');",
      'src/log.ts': 'export const log = [];',
      'src/main.ts': `import { graphql } from './api'; export { log } from './log'; ${IDS}`,
    };
    expect((await bundle(preset(files), via)).exports.log).toEqual(['ran']);
  });

  test('a function that does more than look the text up is not the preset', async () => {
    const gql = generated['src/gql/gql.ts'].replace(
      'return (documents',
      'if (source) return { own: true };\nreturn (documents',
    );
    expect((await bundle(preset({ ...main(IDS), 'src/gql/gql.ts': gql }), via)).exports.Q).toEqual({ own: true });
  });

  test('importSources does not make a tag of it', async () => {
    const options = { importSources: ['./gql'], gqlTagIdentifiers: ['graphql'] };
    expect((await bundle(preset({}, options), via)).exports.Q.definitions).toHaveLength(4);
  });

  test('under "string" it is compiled only if dialects lists it, as the warning says', async () => {
    const project = preset(main(IDS), { output: 'string' });
    expect((await bundle(project, via)).exports.Q.kind).toBe('Document');
    const dialects = JSON.parse(/dialects to (\[.*?\])/.exec(project.cli('check').stderr)[1]);
    project.write(configFile({ output: 'string', dialects }));
    expect([(await bundle(project, via)).exports.Q, project.cli('check', '--strict').status]).toEqual([
      'query Ids{books{id}}',
      0,
    ]);
  });

  if (via === 'adapter') {
    test('under webpack, the map leaves a split app in which a page imports an enum', async () => {
      const project = preset({
        'src/main.ts': "export const pages = [import('./one'), import('./two')];",
        'src/one.ts': `import { graphql, useFragment } from './gql'; ${IDS} export const read = useFragment;`,
        'src/two.ts': "export { Genre } from './gql/graphql';",
      });
      const types = {
        loader: require.resolve('babel-loader'),
        options: { configFile: false, presets: [require.resolve('@babel/preset-typescript')] },
      };
      const config = {
        mode: 'production',
        context: project.root,
        entry: './src/main.ts',
        output: { path: project.path('dist'), library: { type: 'commonjs2' } },
        resolve: { extensions: ['.ts', '.js'] },
        module: { rules: [{ test: /\.ts$/, use: [types, `${NAME}/webpack`] }] },
      };
      const stats = await new Promise((resolve, reject) =>
        webpack(config, (error, result) => (error ? reject(error) : resolve(result))),
      );
      expect(stats.compilation.errors).toEqual([]);
      const code = Object.keys(stats.compilation.assets)
        .map((name) => project.read(`dist/${name}`))
        .join();
      expect(['query Ids', 'POEM', 'NeverUsed'].map((text) => code.includes(text))).toEqual([true, true, false]);
    });
  } else {
    test.each(['metro', 'babel-jest', '@babel/register'])(
      'under %s, where a copy would go stale, only the generated module changes',
      (name) => {
        const project = preset(main(IDS), { persist: true });
        expect(project.code('src/main.ts', { caller: { name } })).toContain('graphql)(`query Ids');
        expect(project.code('src/gql/graphql.ts', { caller: { name } })).toContain('"query Ids{books{id}}"');
      },
    );

    test("output that runs elsewhere gets no path into another package's sources", () => {
      const project = preset({ ...main(IDS), 'src/gql/package.json': '{}' });
      expect(project.code('src/main.ts')).toContain('graphql)(`query Ids');
      expect(project.code('src/main.ts', { caller: { name: 'babel-loader' } })).toContain('"query Ids{books{id}}"');
    });

    test('a copy works if the generated module was not compiled', () => {
      const module = { exports: {} };
      const load = (name) => (name.startsWith('.') ? { __esModule: true } : require('../../dist/runtime'));
      new Function('exports', 'require', preset(main(IDS)).code('src/main.ts'))(module.exports, load);
      expect(print(module.exports.Q)).toContain('query Ids');
    });

    test('the generated files are dependencies', () => {
      const project = preset(main(IDS));
      expect(project.transform('src/main.ts').metadata.graphql.dependencies).toEqual(
        expect.arrayContaining(['gql', 'graphql'].map((name) => project.path(`src/gql/${name}.ts`))),
      );
    });
  }
});
