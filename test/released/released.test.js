// Each folder holds a project, with the manifests and the code that one release wrote for it. Never edit those.
import fs from 'node:fs';
import path from 'node:path';
import { print } from 'graphql';
import { globSync } from 'tinyglobby';
import { createLookup } from '../../dist/server';
import { expectDocument, Project } from '../support/project';

const RELEASES = [
  {
    folder: '0.1.0',
    operations: 3,
    persist: { addTypename: true },
    built: ['lazy', 'lazyWithoutSource'],
    books: `query Books($first: Int = 2) { books(first: $first) { ...Card } }
      fragment Card on Book { id title author { name } }`,
  },
  {
    folder: '2207da5',
    operations: 5,
    persist: { client: 'apollo' },
    built: ['lazy', 'sparse', 'sparseWithoutSource', 'underJest'],
    books: `query Books($filter: Filter) { books(filter: $filter) { ...Card genre } }
      fragment Card on Book { id title author { id name born } }`,
  },
  {
    folder: '1ed0ff1',
    operations: 5,
    persist: { client: 'apollo' },
    built: ['lazy', 'sparseWithoutSource', 'underJest'],
    books: `query Books($filter: Filter) { books(filter: $filter) { ...Card genre } }
      fragment Card on Book { id title author { id name born } }`,
  },
];

describe.each(RELEASES)('release $folder', ({ folder, operations, persist, built, books }) => {
  const cwd = path.join(__dirname, folder);
  const files = Object.fromEntries(
    globSync('**', { cwd }).map((file) => [file, fs.readFileSync(path.join(cwd, file))]),
  );

  describe.each(['flat', 'apollo', 'persistgraphql'])('its %s manifest', (format) => {
    test('is what its config file gives today, byte for byte', () => {
      const flags = ['--format', format, '--check', '--out', `${format}.json`];
      const { status, stdout } = new Project(files).cli('manifest', 'src', ...flags);
      expect([status, stdout]).toEqual([0, expect.stringContaining(`up to date: ${operations} operations`)]);
    });

    test("serves today's ids, and gives them to lookup", () => {
      const run = (more) =>
        new Project(files, { options: { persist: { ...persist, format, ...more } } }).run('src/main.js').Books;
      const { documentId } = run();
      expect(createLookup(path.join(cwd, `${format}.json`))(documentId)).toMatch(/^query Books/);
      expect(run({ lookup: `./${format}.json` }).documentId).toBe(documentId);
    });
  });

  test.each(built)("its %s code runs on today's runtime", (name) => {
    const describeAll = (exports) =>
      Object.values(exports)
        .map((value) => (typeof value === 'function' ? value() : value))
        .map((document) => `${document.documentId} ${print(document)}`)
        .sort();
    expect(describeAll(new Project(files, { via: 'none' }).run(`built/${name}.js`))).toEqual(
      describeAll(new Project(files).run('src/main.js')),
    );
  });

  test("its modules for Metro link on today's runtime", () => {
    expectDocument(new Project(files, { via: 'none' }).run('built/books.graphql.js').Books, books);
  });
});
