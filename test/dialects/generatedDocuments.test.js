import { parse } from 'graphql';
import { app, bundle, manifestOf, plain, WAYS } from '../support/dialects';
import { configFile } from '../support/project';

const CARD = 'fragment Card on Book { title(note: "x") }';
const SHELF = 'query Shelf { books { ...Card } }';
const MORE = 'query More($n: Int = 2) { books(first: $n) { id ...Card } }';

const withoutEmpty = (_key, value) => (Array.isArray(value) && value.length === 0 ? undefined : value);
const json = (text, replacer = withoutEmpty) => JSON.stringify(parse(text, { noLocation: true }), replacer);
const declare = (name, literal) => `export const ${name} = ${literal} as unknown as DocumentNode<any, any>;\n`;
const GENERATED =
  declare('CardFragmentDoc', json(CARD)) +
  declare('ShelfDocument', json(SHELF + CARD)) +
  declare('MoreDocument', json(MORE + CARD));
const files = (generated = GENERATED) => ({
  'src/documents.ts': generated,
  'src/main.ts': "export * from './documents';",
});

describe.each(WAYS)('through the %s', (via) => {
  test.each([
    ['plain JSON', GENERATED],
    ['empty lists', declare('Q', json(SHELF + CARD, null))],
    ['a repeated fragment', declare('Q', json(SHELF + CARD + CARD))],
    [
      'text that the lazy parser misreads',
      declare('Q', json('{ books { ...onSale } } fragment onSale on Book { id }')),
    ],
    ['a block string', declare('Q', json('{ a(b: """\n  x\n    "y"\n""") }'))],
    [
      "an older generator's spreads",
      declare('Card', json(CARD)) + declare('Q', json(SHELF).replace(/\]\}$/, ',...Card.definitions]}')),
    ],
  ])('documents with %s stay what they are', async (_, generated) => {
    const before = plain((await bundle(app(files(generated)), 'none')).exports);
    for (const output of ['ast', 'lazy']) {
      const { exports, warnings } = await bundle(app(files(generated), { output }), via);
      expect([plain(exports), warnings]).toEqual([before, []]);
    }
  });

  test('under "lazy" a fragment\'s text is in the module once, and each document has nodes of its own', async () => {
    const project = app(files(), { output: 'lazy' });
    project.via = via;
    expect(project.code('src/documents.ts').match(/fragment Card|"kind"/g)).toEqual(['fragment Card']);
    const { ShelfDocument, MoreDocument } = (await bundle(project, via)).exports;
    expect(ShelfDocument.definitions[1]).not.toBe(MoreDocument.definitions[1]);
  });

  test.each(['ast', 'lazy'])('as "%s" they get ids, and the manifest has each once', async (output) => {
    const inputs = {
      'src/card.graphql': CARD,
      'src/shelf.graphql': SHELF,
      'src/more.ts': `/* GraphQL */ \`${MORE} ${CARD}\`;`,
    };
    const project = app({ ...files(), ...inputs }, { output, persist: true });
    const { ShelfDocument, MoreDocument } = (await bundle(project, via)).exports;
    expect(Object.keys(manifestOf(project)).sort()).toEqual([ShelfDocument.documentId, MoreDocument.documentId].sort());
  });

  test.each([
    ['in a function', `export const make = () => (${json(SHELF + CARD)});`, {}],
    ['with dialects: []', GENERATED, { dialects: [] }],
    ['under "id"', GENERATED, { output: 'id' }],
  ])('a literal %s is left alone', async (_, generated, options) => {
    const project = app(files(generated), { output: 'lazy', persist: true, ...options });
    expect((await bundle(project, via)).code).not.toMatch(/documentId|query Shelf|fragment Card|[\da-f]{64}/);
  });

  test('a tag gets its id with a generated fragment in it', async () => {
    const main = `import { gql } from '@urql/core'; import { CardFragmentDoc } from './documents'; export const Q = gql\`query Own { books { ...Card } } \${CardFragmentDoc}\`;`;
    const project = app({ ...files(), 'src/main.ts': main }, { persist: true });
    expect(manifestOf(project)[(await bundle(project, via)).exports.Q.documentId]).toContain('fragment Card');
  });
});

test('a module that we cannot parse does not fail a build for the sake of a dialect', () => {
  const project = app({ 'a.js': 'export const a = { kind: "Document" } |> f(%);' });
  project.via = 'adapter';
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(project.adapted('a.js')).toBe(project.read('a.js'));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/a\.js:1:\d+: This module cannot be parsed/)]]);
  warn.mockRestore();
});

test('manifest says so if its GraphQL files reach no bundle', () => {
  const project = app({
    'src/shelf.graphql': SHELF + CARD,
    'src/main.ts': 'export {};',
    ...configFile({ persist: true }),
  });
  const run = () => project.cli('manifest', '--strict', '--out', 'm.json');
  expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining('reach no bundle') });
  project.write({ 'src/main.ts': "export { Shelf } from './shelf.graphql';" });
  expect(run()).toMatchObject({ status: 0, stderr: '' });
});
