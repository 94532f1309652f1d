// The folder 0.1.0 holds a project, with the manifests and the code that version 0.1.0 wrote for it. Never edit those.
import fs from 'node:fs';
import path from 'node:path';
import { print } from 'graphql';
import { globSync } from 'tinyglobby';
import { createLookup } from '../../dist/server';
import { expectDocument, Project } from '../support/project';

const cwd = path.join(__dirname, '0.1.0');
const FILES = Object.fromEntries(globSync('**', { cwd }).map((file) => [file, fs.readFileSync(path.join(cwd, file))]));
const CARD = 'fragment Card on Book { id title author { name } }';
const BOOKS = `query Books($first: Int = 2) { books(first: $first) { ...Card } } ${CARD}`;

describe.each(['flat', 'apollo', 'persistgraphql'])('its %s manifest', (format) => {
  const persist = { format, addTypename: true };

  test('is what its config file gives today, byte for byte', () => {
    const { status, stdout } = new Project(FILES).cli(
      'manifest',
      'src',
      '--format',
      format,
      '--check',
      '--out',
      `${format}.json`,
    );
    expect([status, stdout]).toEqual([0, expect.stringContaining('up to date: 3 operations')]);
  });

  test("serves today's ids, and gives them to lookup", () => {
    const run = (more) =>
      new Project(FILES, { options: { persist: { ...persist, ...more } } }).run('src/main.js').Books;
    const { documentId } = run();
    expect(createLookup(path.join(cwd, `${format}.json`))(documentId)).toMatch(/^query Books/);
    expect(run({ lookup: `./${format}.json` }).documentId).toBe(documentId);
  });
});

test.each(['lazy', 'lazyWithoutSource'])("its %s code runs on today's runtime", (name) => {
  const { Books, First } = new Project(FILES, { via: 'none' }).run(`built/${name}.js`);
  const today = new Project(FILES).run('src/main.js');
  expect([print(Books), print(First), First.documentId]).toEqual([
    print(today.Books),
    print(today.First),
    today.First.documentId,
  ]);
});

test("its modules for Metro link on today's runtime", () => {
  expectDocument(new Project(FILES, { via: 'none' }).run('built/books.graphql.js').Books, BOOKS);
});
