// `manifest --strict` fails if an operation may lack its id, and for nothing else.
import { buildSync, transformSync } from 'esbuild';
import ts from 'typescript';
import { app, bundle, manifestOf, runPreset, WAYS } from '../support/dialects';
import { configFile, ENTRIES, GQL, namesIn, Project } from '../support/project';

const IGNORE = '// graphql-precompile-ignore\n';
const tag = (text, name = 'Q') => `export const ${name} = gql\`${text}\`;\n`;
const persisting = (files, options, via) =>
  new Project(
    { ...configFile({ persist: true, ...options }), 'ok.js': GQL + tag('query Ok { a }'), ...files },
    { via },
  );
const strict = (project, ...flags) => project.cli('manifest', '--strict', '--out', 'm.json', ...flags);
const namesOf = (manifest) =>
  Object.values(manifest)
    .map((text) => /\w+ (\w+)/.exec(text)[1])
    .sort();

test('a deprecation and a lowered error pass, and still fail check --strict', () => {
  const files = { 's.graphql': 'type Query { a: Int @deprecated }', 'b.js': GQL + tag('query B { nope }') };
  const project = persisting(files, { schema: 's.graphql', severity: { schema: 'warn' } });
  expect(namesOf(manifestOf(project))).toEqual(['B', 'Ok']);
  expect(project.cli('check', '--strict').status).toBe(1);
});

describe.each([
  ['a string', 'a.js', (mark) => `${mark}fetch({ query: 'mutation Lost { a }' });`],
  ['a template with a value', 'a.js', (mark) => `${mark}const text = (id) => \`\n query Lost { a(id: \${id}) }\`;`],
  ['strings that are added up', 'a.js', (mark) => `${mark}const text = 'query Lost {' + ' a ' + '}';`],
  ['a marked string', 'a.js', (mark) => `${mark}const text = \`#graphql\n query Lost { a }\`;`],
  ['an unknown tag', 'a.js', (mark) => `${mark}own\`query Lost { a }\`;`],
  ['a tag with a run-time value', 'a.js', (mark) => GQL + mark + tag('query Lost { ${Date()} }')],
  [
    'a Vue block',
    'A.vue',
    (mark) =>
      `<template><p/></template>\n${mark && '<!-- graphql-precompile-ignore -->\n'}<graphql>\nquery Lost { a }\n</graphql>`,
  ],
])('an operation in %s', (_, file, code) => {
  test('fails the guard, by name', () => {
    expect(strict(persisting({ [file]: code('') }))).toMatchObject({
      status: 1,
      output: expect.stringContaining('Lost'),
    });
  });

  test('is told that the ignore comment takes its id', () => {
    expect(strict(persisting({ [file]: code('') })).stderr).toContain(
      'with no persisted id, put a graphql-precompile-ignore',
    );
  });

  test('is named in the summary once it is ignored', () => {
    expect(strict(persisting({ [file]: code(IGNORE) }))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        new RegExp(`^1 operation with no id:\\n  Lost at ${file}:\\d \\[ignored\\]\\nWrote m.json: 1 operation`),
      ),
    });
  });
});

test.each([
  ['prose', "log('query failed (again) {sigh}', `query failed ${why} {sigh`, 'the query Q { a } failed');"],
  ['an anonymous operation', "format('{ count }');"],
  ["a tag's constant", `${GQL}const TEXT = 'query A { a }'; gql(TEXT); const MORE = 'query B { a }'; gql\`\${MORE}\`;`],
  [
    "another module's constant",
    `${GQL}import { TEXT } from './text'; gql(TEXT);`,
    { 'text.js': "export const TEXT = 'query A { a }';" },
  ],
  [
    'our own output',
    "import { lazy } from 'babel-plugin-graphql-precompile/runtime'; export const A = lazy('query A{a}');",
  ],
])('%s is no operation in a string', (_, ...[code, more]) => {
  expect(strict(persisting({ 'a.js': code, ...more }))).toMatchObject({ status: 0, stderr: '' });
});

test('an ignored tag is named even if only run time knows its text', () => {
  const { stdout } = strict(persisting({ 'a.js': `${GQL}${IGNORE}gql(makeText());` }));
  expect(stdout).toMatch(/1 operation with no id:\n.* at a\.js:3 \[ignored\]/);
});

test('a file is listed whose ending only its own config names', () => {
  const project = persisting({
    'admin/graphql-precompile.config.json': '{ "persist": true, "extensions": [".gqlx"] }',
    'admin/c.gqlx': 'query C { a }',
    'main.js': "import './admin/c.gqlx';",
  });
  expect(project.cli('manifest', '--out', 'm.json').status).toBe(0);
  expect(project.read('m.json')).toContain('query C');
});

test('an operation that is turned off, or never sent, is still named', () => {
  const project = persisting(
    { 'a.js': `${GQL}${tag('query Local { a @client }')}send('query Lost { a }');` },
    { severity: { 'string-operation': 'off' } },
  );
  expect(strict(project)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Lost at a\.js:3 \[string-operation\]\n {2}Local at a\.js:2 \[client-only\]/),
  });
});

describe.each(ENTRIES.filter((via) => via !== 'macro'))(
  'through the %s, a tag of fragments with a run-time value',
  (via) => {
    const project = (text, more = '') =>
      persisting({ 'main.js': `${GQL}export const make = (value) => gql\`${text}\`;${more}` }, {}, via);

    test.each([
      ['fragment F on ${value} { id }', 'Pet'],
      ['fragment F on T { ...G } ${value}', 'fragment G on T { id }'],
    ])('is left to run time: %s', (text, value) => {
      expect(namesIn(project(text).run().make(value))[0]).toBe('F');
      expect(strict(project(text))).toMatchObject({ status: 0, stderr: '' });
    });

    test('is refused if the value may be the operation', () => {
      expect(project('${value} fragment F on T { id }').error()).toContain('[dynamic-value]');
    });

    test('is refused in an operation that uses it', () => {
      const main = `${GQL}${tag('fragment F on ${Date()} { id }', 'F')}${tag('query Q { ...F } ${F}')}`;
      expect(persisting({ 'main.js': main }, {}, via).error()).toMatch(/main\.js:3:\d+: .*\[dynamic-value\]/);
    });
  },
);

test("GraphQL files reach the bundle through a generator's tags, with fragments that only it finds", () => {
  const project = persisting({
    'shelf.graphql': 'query Shelf { ...Card }',
    'card.graphql': 'fragment Card on T { a }',
    'solo.graphql': 'query Solo { a }',
    'hooks.ts':
      GQL +
      tag('fragment Card on T { a }', 'CardFragmentDoc') +
      tag('query Shelf { ...Card } ${CardFragmentDoc}', 'ShelfDocument') +
      tag('query Solo { a }', 'SoloDocument'),
  });
  expect(namesOf(manifestOf(project))).toEqual(['Ok', 'Shelf', 'Solo']);
  expect(strict(project.write({ 'new.graphql': 'query New { a }' }))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('run the generator'),
  });
});

describe('the client preset', () => {
  const MAIN = "import { graphql } from './gql'; export const Q = graphql(`query Shelf { books { id } }`);";
  const generated = (settings) => runPreset(app({ 'src/main.ts': MAIN }, { persist: true, output: 'lazy' }), settings);

  async function expectListed(project) {
    const manifest = manifestOf(project);
    expect(namesOf(manifest)).toEqual(['Shelf']);
    for (const via of WAYS) expect(Object.keys(manifest)).toEqual([(await bundle(project, via)).exports.Q.documentId]);
  }

  test('with its own hashes in place of operations fails the guard, by name', () => {
    const project = generated({ presetConfig: { persistedDocuments: { mode: 'replaceDocumentWithHash' } } });
    expect(strict(project)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"Shelf" has no text.*\[hashed-operation\]/),
    });
  });

  test('with tags in place of JSON has its ids', () =>
    expectListed(generated({ config: { documentMode: 'graphQLTag' } })));

  const withTsc = (target) => (code) =>
    ts.transpileModule(code, { compilerOptions: { module: 'commonjs', target, esModuleInterop: true } }).outputText;
  test.each([
    ['tsc', withTsc('es2022')],
    ['tsc for an old target', withTsc('es5')],
    ['esbuild', (code) => transformSync(code, { loader: 'ts', format: 'cjs', target: 'es2019' }).code],
  ])('in a package that %s has built as CommonJS has its ids', (_, build) => {
    const project = generated();
    for (const name of ['index', 'gql', 'graphql', 'fragment-masking']) {
      project.write({ [`src/api/dist/${name}.js`]: build(project.read(`src/gql/${name}.ts`)) });
    }
    project
      .write({ 'src/api/package.json': '{ "main": "dist/index.js" }', 'src/main.ts': MAIN.replace('./gql', './api') })
      .remove('src/gql');
    return expectListed(project);
  });

  test('in a package that is one minified bundle has its ids', () => {
    const project = generated();
    const [{ text }] = buildSync({
      entryPoints: [project.path('src/gql/index.ts')],
      bundle: true,
      minify: true,
      format: 'cjs',
      write: false,
    }).outputFiles;
    project.write({ 'src/api.js': text, 'src/main.ts': MAIN.replace('./gql', './api') }).remove('src/gql');
    return expectListed(project);
  });

  test('passes check with the option types', () => {
    expect(
      generated()
        .write(configFile({ schema: 'schema.graphql', types: true }))
        .cli('check'),
    ).toMatchObject({ status: 0, stderr: '' });
  });
});

test('the format "apollo" takes a repeated name, and writes each id as a string', () => {
  const files = { 'b.js': GQL + tag('query Ok { b c }'), 'id.js': 'module.exports = (text) => text.length;' };
  const { operations } = manifestOf(persisting(files, { persist: { format: 'apollo', generateId: './id.js' } }));
  expect(operations.map(({ name, id }) => [name, id])).toEqual([
    ['Ok', '16'],
    ['Ok', '20'],
  ]);
});

test('--merge names a kept operation that the schema refuses, and passes', () => {
  const files = {
    's.graphql': 'type Query { a: Int }',
    'm.json': '{ "1": "query Fine{a}",\n"2": "query Shipped{gone}" }',
  };
  const { status, stderr } = strict(persisting(files, { schema: 's.graphql' }), '--merge');
  expect(status).toBe(0);
  expect(stderr.trim()).toMatch(
    /^m\.json:2:1: warning: The operation "Shipped" .*"gone".*\[invalid-shipped-operation\]$/,
  );
});
