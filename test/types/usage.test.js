import fs from 'node:fs';
import { BIN, configFile, GQL, Project } from '../support/project';
import { EXPECT, SCHEMA, tsc, typed, typedFiles } from '../support/typeScript';
import { eventually, settle, start } from '../support/watch';

const MACRO = "import { gql, loader } from 'MACRO';";
const BOOKS = { 'src/q.graphql': 'query Books { books { title } } fragment Card on Book { id }' };
const RESULT = '{ books: { title: string }[] }';
const OUT = 'src/graphql-types.d.ts';

test('imports, loader(), calls and annotations all have their types', () => {
  const main = `${MACRO}${EXPECT}
    import { Books, type CardFragment } from './q.graphql';
    import type { TaggedDocument, InVueQuery } from './graphql-types';
    export const file = loader('./q.graphql');
    export const called = gql(\`query Called { books { title }\\n}\`);
    export const tagged: TaggedDocument = gql\`query Tagged { books { title } }\`;
    holds<Is<ResultOf<typeof Books | typeof file | typeof file.Books | typeof called | typeof tagged> extends ${RESULT} ? 1 : 0, 1>>();
    holds<Is<[ResultOf<typeof Books>, ResultOf<typeof file.Books>, ResultOf<typeof called>], [${RESULT}, ${RESULT}, ${RESULT}]>>();
    holds<Is<[CardFragment, ResultOf<typeof file.Card>], [{ id: string }, { id: string }]>>();
    holds<Is<InVueQuery, ${RESULT}>>();`;
  const component = `<script setup>${GQL}gql\`query InVue { books { title } }\`</script>`;
  expect(tsc(typed({ ...BOOKS, 'src/main.ts': main, 'src/A.vue': component }))).toBe('');
});

test('text without a type, and a path that means two files, are type errors with a way out', () => {
  const load = `${MACRO} loader('./q.graphql');`;
  const project = new Project(
    typedFiles({ ...BOOKS, 'src/a.ts': load, 'src/b/b.ts': load, 'src/b/q.graphql': 'query Other { book { id } }' }),
  );
  expect(project.cli('types').stderr).toContain('means both');
  const output = tsc(project.write({ 'src/new.ts': `${MACRO} gql(\`{ book { id } }\`);` }));
  expect(output).toMatch(/^src\/a\.ts.*means both.*Rename one/m);
  expect(output).toMatch(/^src\/new\.ts.*(?:\n .*)*Run: graphql-precompile types/m);
});

test('type arguments stand in for generated types, and an annotation cannot overrule those', () => {
  const main = `${MACRO}${EXPECT} import type { BooksDocument } from './graphql-types';
    const one = gql<{ own: 1 }>(\`query One { book { id } }\`), two = gql<{ own: 2 }, {}>\`query Two { book { id } }\`;
    holds<Is<[ResultOf<typeof one>, ResultOf<typeof two>], [{ own: 1 }, { own: 2 }]>>();
    // @ts-expect-error
    export const wrong: BooksDocument = gql(\`query Three { book { id } }\`);`;
  expect(tsc(typed({ ...BOOKS, 'src/main.ts': main }))).toBe('');
});

test('the place where a call stands does not give it a type', () => {
  const main = `${MACRO} import type { BooksDocument } from './graphql-types';
    declare function send(document: { __apiType?: (variables: any) => { own: 1 } }): void;
    send(gql(\`{ book { id } }\`));
    export const stale: BooksDocument = gql(\`query Books { book { id } }\`);
    send(loader('./gone.graphql'));
    send(loader('./q.graphql'));
    send(gql\`{ book { id } }\`);`;
  const output = tsc(typed(BOOKS).write({ 'src/main.ts': main }));
  expect(new Set(output.match(/(?<=^src\/main\.ts\()\d+/gm))).toEqual(new Set(['3', '4', '5', '6']));
});

test('two operations of one name do not share a type', () => {
  const project = new Project(typedFiles({ ...BOOKS, 'src/other.graphql': 'query Books { book { id } }' }));
  expect(project.cli('types').stderr).toMatch(/warning: Two different definitions are named "Books"/);
  expect(project.read(OUT)).not.toContain('BooksQuery');
  expect(project.read('src/other.graphql.d.ts')).toContain('id: string');
});

test.each(['string', 'id'])('under the output "%s" a document is a typed string', (output) => {
  const main = `${EXPECT} import { Books } from './q.graphql'; Books.toUpperCase(); holds<Is<ResultOf<typeof Books>, ${RESULT}>>();`;
  expect(tsc(typed({ ...BOOKS, 'src/main.ts': main }, { output }))).toBe('');
});

test('fileNames serves ES modules under node16', () => {
  const files = {
    ...BOOKS,
    'package.json': '{ "type": "module" }',
    'src/main.ts': "export { Books } from './q.graphql';",
  };
  const node16 = { module: 'node16', moduleResolution: 'node16', allowArbitraryExtensions: true };
  expect(tsc(typed(files, { types: { fileNames: 'q.d.graphql.ts' } }, node16))).toBe('');
});

test('a scalar keeps its type under node16, and beside an enum of its name', () => {
  const files = {
    'package.json': '{ "type": "module" }',
    'schema.graphql':
      'scalar Money scalar Json enum Record { A } type Query { money: Money!, json: Json!, record: Record! }',
    'src/q.graphql': 'query Q { money json record }',
    'src/money/index.ts': 'export type Money = bigint;',
    'src/main.ts': `${EXPECT} import type { QQuery } from './graphql-types.js';
      holds<Is<QQuery, { money: bigint; json: Record<string, 1>; record: 'A' }>>();`,
  };
  const scalars = { Money: "import('./src/money').Money", Json: 'Record<string, 1>' };
  expect(tsc(typed(files, { types: { scalars } }, { module: 'node16', moduleResolution: 'node16' }))).toBe('');
});

test('emitDeclarations writes what the command does', () => {
  const project = typed({ ...BOOKS, 'main.js': "import './src/q.graphql';" }, { emitDeclarations: true });
  const written = project.read('src/q.graphql.d.ts');
  project.remove('src/q.graphql.d.ts');
  project.code();
  expect(project.read('src/q.graphql.d.ts')).toBe(written);
});

test("a schema file's declaration is the same however it is read", () => {
  const project = typed({ 'other.graphql': 'type Other { a: Int }' });
  expect(project.read('other.graphql.d.ts')).toBe(project.read('schema.graphql.d.ts'));
});

test('check reports an annotation that names another operation', () => {
  const main = `${GQL}import type { BooksDocument } from './graphql-types';\nconst Q: BooksDocument = gql\`query One { book { id } }\`;`;
  expect(typed({ ...BOOKS, 'src/main.ts': main }).cli('check')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/main\.ts:3:10: .*Use OneDocument/),
  });
});

test.each([
  [{ schema: undefined }, /"types" needs .*schema/],
  [{ types: { scalars: { Date: "import('./gone').Day" } } }, /types\.scalars\.Date.*not found/],
  [{ types: { scalars: { Date: 'string; export const a' } } }, /config\.json:1:\d+: .*not a TypeScript type/],
])('the options %j are refused', (options, message) => {
  const files = typedFiles({ 'src/q.graphql': 'query Q { book { author { born } } }' }, options);
  expect(new Project(files).cli('types')).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test('a misspelt scalar or primitive gets a warning', () => {
  const project = new Project(
    typedFiles(BOOKS, {
      types: { scalars: { Date: 'string', Dtae: 'string', ID: 'number', Int: { output: 'numbr' } } },
    }),
  );
  const { status, stderr } = project.cli('types');
  expect([status, stderr.match(/warning: .*/g)]).toEqual([
    0,
    [
      'warning: The option "types.scalars" maps "Dtae", which is no scalar of the schema. Did you mean "Date"? [scalar-mapping]',
      `warning: The option "types.scalars.Int" is "numbr", which is not one of TypeScript's own types. Did you mean "number"? [scalar-mapping]`,
    ],
  ]);
});

test.each([
  ['document', 'DocumentNode'],
  ['text', 'string'],
])('with schemaFiles: %s, an imported schema is a %s', (schemaFiles, type) => {
  const main = `${EXPECT} import type { DocumentNode } from 'graphql'; import schema from '../schema.graphql';
    export const document: DocumentNode | string = schema; holds<Is<typeof schema, ${type}>>();`;
  expect(tsc(typed({ 'src/main.ts': main }, { schemaFiles }))).toBe('');
});

describe('the command', () => {
  test('writes beside the config if there is no src', () => {
    expect(typed({ 'q.graphql': 'query Q { book { id } }' }).read('graphql-types.d.ts')).toContain('QQuery');
  });

  test('keeps what a declaration links to, a copy under another name, and an excluded folder', () => {
    const project = typed(BOOKS);
    const [own, whole] = [project.read('src/q.graphql.d.ts'), project.read(OUT)];
    const kept = { 'gen/q.graphql.d.ts': own, 'gen/all.d.ts': whole, 'backup.d.ts': own, 'lib/q.graphql.d.ts': own };
    project.write({ ...kept, 'src/gone.graphql.d.ts': own });
    for (const [link, target] of [
      ['src/q.graphql.d.ts', '../gen/q.graphql.d.ts'],
      [OUT, '../gen/all.d.ts'],
    ]) {
      project.remove(link);
      project.link(link, target);
    }
    expect(project.cli('types', '!lib/**').stdout).toMatch(/^src\/gone\.graphql\.d\.ts was left over.*\n.*1 removed/);
    expect(Object.keys(kept).filter((file) => !project.has(file))).toEqual([]);
  });

  test("a broken document keeps its last types, and holds back no other's", () => {
    const project = typed({
      ...BOOKS,
      'src/old.graphql': 'query Old { book { genre ...G } } fragment G on Book { id }',
    });
    project.write({
      'src/old.graphql': 'query Old { nope }',
      'src/new.graphql': 'query New { book { id } }',
      'src/main.ts': `${EXPECT} import type { NewQuery, OldQuery } from './graphql-types';
        holds<Is<[NewQuery['book'], OldQuery['book']], [{ id: string } | null, { genre: 'POEM' | 'NOVEL'; id: string } | null]>>();`,
    });
    expect(project.cli('types')).toMatchObject({ status: 1, stderr: expect.stringContaining('old.graphql:1:13') });
    expect(tsc(project)).toBe('');
    project.remove('src/old.graphql');
    project.cli('types');
    expect(project.read(OUT)).not.toMatch(/Old|Genre/);
  });

  test('a document that breaks moves no line', () => {
    const project = typed({ ...BOOKS, 'src/a.graphql': 'query A { book { genre } }' });
    const before = project.read(OUT);
    expect(project.write({ 'src/a.graphql': 'query A { nope }' }).cli('types').stdout).toContain('written. 1 error.');
    expect(project.read(OUT)).toBe(before);
  });

  test('warns of a module that hides the types file', () => {
    const { stderr } = typed(BOOKS).write({ 'src/graphql-types.ts': 'export {};' }).cli('types');
    expect(stderr).toMatch(/graphql-types\.ts:1:1: warning: TypeScript takes this file in place of/);
  });

  test.each(['const', 'enum'])('one run types a tag that interpolates a generated %s', (enums) => {
    const main = `${GQL}import { Genre } from './graphql-types'; gql\`query \${Genre.POEM} { book { id } }\`;`;
    const project = new Project(typedFiles({ 'src/main.ts': main }, { types: { enums } }));
    expect(project.cli('types')).toMatchObject({ status: 0, stderr: '' });
    expect([
      project.read('src/graphql-types.ts').includes('POEMQuery'),
      project.cli('types', '--check').status,
    ]).toEqual([true, 0]);
  });

  test('says what it passes over', () => {
    const main = `${GQL}import { q } from 'other'; import { graphql } from 'gql.tada';
      q\`query A { book { id } }\`;
      \`#graphql\n query B { nope }\`; gql\`{ book { id } }\`; graphql(\`query C { book { id } }\`);`;
    const { status, stdout, stderr } = new Project(typedFiles({ 'src/main.js': main })).cli('types');
    expect([status, stderr.match(/(?<=main\.js:)\d+(?=:\d+: warning)/g).sort()]).toEqual([0, ['3', '5']]);
    expect(stdout).toContain('1 with no name, 1 typed by Code Generator or gql.tada');
  });

  test('--watch does not run for output, for its own files, or for a script with no GraphQL', async () => {
    const project = new Project(
      typedFiles({ ...BOOKS, 'dist/a.js': '', 'src/plain.ts': '' }, { types: { enums: 'const' } }),
    );
    await settle();
    const watcher = start(project, [BIN, 'types', '--watch']);
    await eventually(() => expect(watcher.output()).toContain('written'), 20);
    project.write({ 'dist/b.js': '', 'dist/deep/c.js': '', 'src/notes.md': '', 'src/plain.ts': 'export const a = 1;' });
    await settle();
    await settle();
    expect(watcher.output().match(/written/g)).toHaveLength(1);
    project.write({ 'src/plain.ts': `${GQL}gql\`query Now { book { id } }\`;` });
    await eventually(() => expect(project.read('src/graphql-types.ts')).toContain('NowQuery'), 20);
    await watcher.stop();
  });

  test('writes only what changes, and removes what is left over', () => {
    const project = typed({
      ...BOOKS,
      'src/old.graphql': 'query Old { book { id } }',
      'src/mine.graphql.d.ts': 'export {};',
    });
    const { ino } = fs.statSync(project.path('src/q.graphql.d.ts'));
    project.remove('src/old.graphql');
    expect(project.cli('types', '--check').status).toBe(1);
    project.write(configFile({ schema: './schema.graphql', types: { out: './src/api.d.ts' } })).cli('types');
    expect(fs.readdirSync(project.path('src'))).toEqual([
      'api.d.ts',
      'mine.graphql.d.ts',
      'q.graphql',
      'q.graphql.d.ts',
    ]);
    expect(fs.statSync(project.path('src/q.graphql.d.ts')).ino).toBe(ino);
  });

  test('--watch follows a new file, a broken one and the schema', async () => {
    const project = new Project(typedFiles(BOOKS));
    const watcher = start(project, [BIN, 'types', '--watch']);
    for (const [files, expected] of [
      [{}, /BooksQuery/],
      [{ 'src/deep/new.graphql': 'query New { ? }' }, /new\.graphql:1:13/],
      [{ 'src/deep/new.graphql': 'query New { book { id } }' }, /NewQuery/],
      [{ 'schema.graphql': SCHEMA.replace('title: String!', 'title: Int!') }, /title: number/],
    ]) {
      project.write(files);
      await eventually(() => expect(watcher.output() + project.read(OUT)).toMatch(expected), 20);
    }
    await watcher.stop();
  });

  test('--watch sees a schema outside the project come back', async () => {
    const outside = new Project({ 'schema.graphql': SCHEMA });
    const project = new Project(typedFiles(BOOKS, { schema: outside.path('schema.graphql') }));
    const watcher = start(project, [BIN, 'types', '--watch']);
    await eventually(() => expect(project.read(OUT)).toMatch(/title: string/), 20);
    outside.remove('schema.graphql');
    await eventually(() => expect(watcher.output()).toContain('matches no file'), 20);
    outside.write({ 'schema.graphql': SCHEMA.replace('title: String!', 'title: Int!') });
    await eventually(() => expect(project.read(OUT)).toMatch(/title: number/), 20);
    await watcher.stop();
  });
});
