import { createHash } from 'node:crypto';
import { inTemplate } from '../support/arbitraries';
import { PINNED_IDS } from '../support/pinnedIds';
import { ENTRIES, expectDocument, GQL, LOADER, printText, Project } from '../support/project';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const tag = (text) => ({ 'main.js': `${GQL}export const Q = gql\`${inTemplate(text)}\`;` });
const TEXT = 'query Q { t { ...b ...C } } fragment b on T { x } fragment C on T { y }';

describe.each(ENTRIES)('persist through the %s', (via) => {
  const build = (files, persist = true, more = {}) => new Project(files, { via, options: { persist, ...more } });
  const storedText = (text, persist) =>
    build(tag(text), { ...persist, generateId: (stored) => stored }).run().Q.documentId;

  test.each(PINNED_IDS)('the id of %j is pinned', (text, stored, id) => {
    expect(storedText(text)).toBe(stored);
    const main = `${tag(text)['main.js']}${LOADER}export const R = loader('./q.graphql');`;
    const { Q, R } = build({ 'main.js': main, 'q.graphql': text.replaceAll('\n', '\r\n') }).run();
    expect([Q.documentId, R.documentId]).toEqual([id, id]);
  });

  test('each format has its own text', () => {
    expect(storedText(TEXT, { format: 'persistgraphql' })).toBe(`${printText(TEXT)}\n`);
    expect(storedText(TEXT, { format: 'apollo' })).toBe(
      printText(
        'query Q { t { ...b ...C __typename } } fragment C on T { y __typename } fragment b on T { x __typename }',
      ),
    );
  });

  test('addTypename and unused fragments change the stored text alone', () => {
    const { Q } = build(tag('{ t { a } } fragment U on T { u }'), { addTypename: true }).run();
    expect(Q.documentId).toBe(sha256('{t{a __typename}}'));
    expectDocument(Q, '{ t { a } } fragment U on T { u }');
  });

  test('only a document with one operation has an id', () => {
    const main = LOADER + "export const all = loader('./q.graphql'), { A, F } = loader('./q.graphql');";
    const { all, A, F } = build({
      'main.js': main,
      'q.graphql': 'query A { a } query B { b } fragment F on T { a }',
    }).run();
    expect([all, A, F].map((document) => document.documentId)).toEqual([undefined, sha256('query A{a}'), undefined]);
  });

  test.each(['id', 'stub'])('under "%s" a fragment stays a document, and no selection is left', (output) => {
    const files = {
      'f.js': GQL + 'export const F = gql`fragment F on T { a }`;',
      'main.js': GQL + "import { F } from './f'; export { F }; export const Q = gql`mutation { hidden ...F } ${F}`;",
    };
    const project = build(files, undefined, { output });
    const { Q, F } = project.run();
    expect(Q.documentId ?? Q).toBe(sha256('mutation{hidden ...F}fragment F on T{a}'));
    expectDocument(F, 'fragment F on T { a }');
    expect(project.code()).not.toContain('hidden');
  });

  test.each([
    ['flat', { x: 'fragment C on T{y} query Q{t{...b ...C}} fragment b on T{x}' }, 'x'],
    ['persistgraphql', { [printText(TEXT)]: 0 }, 0],
    [
      'apollo',
      {
        format: 'apollo-persisted-query-manifest',
        version: 1,
        operations: [
          {
            id: 'y',
            body: 'query Q { t { ...b ...C __typename } } fragment C on T { y __typename } fragment b on T { x __typename }',
          },
        ],
      },
      'y',
    ],
  ])('lookup reads a %s manifest', (_, manifest, id) => {
    expect(
      build({ ...tag(TEXT), 'm.json': JSON.stringify(manifest) }, { lookup: 'm.json' }, { output: 'id' }).run().Q,
    ).toBe(id);
  });

  test.each([
    [
      'an operation that the lookup lacks',
      { ...tag('query Q { a }'), 'm.json': '{}' },
      { lookup: 'm.json' },
      /main\.js:2:22: The operation "Q" is not in m\.json/,
    ],
    [
      'a lookup that is no manifest',
      { ...tag('{ a }'), 'm.json': '[]' },
      { lookup: 'm.json' },
      /m\.json:1:1: This is not a manifest/,
    ],
    ["an anonymous operation in Apollo's format", tag('{ a }'), { format: 'apollo' }, /main\.js:2:22: .*anonymous/],
    [
      'a generateId that returns nothing',
      tag('{ a }'),
      { generateId: () => undefined },
      /main\.js:2:22: generateId must return/,
    ],
    [
      'one id for two operations',
      { 'main.js': GQL + 'gql`{ a }`;\ngql`{ b }`;' },
      { generateId: () => 1 },
      /main\.js:3:5: Two different operations[^]*main\.js:2:5/,
    ],
    [
      'a value that only run time knows',
      { 'main.js': GQL + '(x) => gql`{ ${x} }`;' },
      true,
      /main\.js:2:16: .*needed for persist/,
    ],
  ])('refuses %s', (_, files, persist, message) => expect(build(files, persist).error()).toMatch(message));

  test('"id" refuses a document of several operations', () => {
    expect(build(tag('query A { a } query B { b }'), true, { output: 'id' }).error()).toMatch(
      /main\.js:2:36: .*several operations/,
    );
  });
});

test('an "apollo" manifest equals that of Apollo\'s generator', () => {
  const operations = [
    'query Local($a: Int, $b: Int) { t(a: $a) { x l(b: $b) @client { ...OnlyLocal } only { l @client } } }',
    'query Paged($n: Int) { list(first: $n) @connection(key: "k") { ...b @unmask ...C @nonreactive } }',
    'query Aliased { t { kind: __typename a } u { __meta: name } ... on Query { v { a } } }',
    'query Hollow { t { a ...Local } }',
    'query AllLocal { l @client }',
    'mutation save($in: In = { a: [1, 2], s: "é" }) { save(aLongArgumentName: $in, anotherLongArgumentName: """ x """, third: "more and more text") { id } }',
    'subscription Zed { z { ...C } }',
  ];
  const fragments = ['b on T { x ...C }', 'C on T { y { z } }', 'OnlyLocal on L { l }', 'Local on T { l @client }'];
  const module = (texts) =>
    "import { gql } from '@apollo/client';\n" +
    texts.map((text, index) => `export const D${index} = gql\`${text}\`;`).join('\n');
  const project = new Project({
    'src/operations.js': module(operations),
    'src/fragments.graphql': fragments.map((text) => `fragment ${text}`).join('\n'),
    'graphql-precompile.config.json': '{ "fragments": "src/*.graphql", "persist": { "format": "apollo" } }',
  });
  expect(
    project.node([
      require.resolve('@apollo/generate-persisted-query-manifest/package.json').replace('package.json', 'cli.js'),
    ]),
  ).toMatchObject({ status: 0, stderr: '' });
  expect(project.cli('manifest', '--out', 'ours.json')).toMatchObject({ status: 0 });
  const [ours, theirs] = ['ours.json', 'persisted-query-manifest.json'].map((file) => JSON.parse(project.read(file)));
  expect(theirs.operations).toHaveLength(6);
  expect(ours).toEqual(theirs);
});
