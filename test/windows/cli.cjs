const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { createHash } = require('node:crypto');
const { once } = require('node:events');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { test } = require('node:test');
const { BIN, createApp, succeeds } = require('./app.cjs');

const TAG = "import gql from 'graphql-tag';\r\n";
const two = () =>
  createApp(
    { persist: true },
    { 'src/now.graphql': 'query Now { a }', 'src/(old one)/old.graphql': 'query Old { a }' },
  );
const texts = (app) => Object.values(app.manifest()).sort();

test('a file with CRLF has the id of its text', () => {
  const app = createApp(
    { persist: true },
    { 'q.graphql': '#import "./f.graphql"\r\nquery Q { ...F }\r\n', 'f.graphql': 'fragment F on T {\r\n  a\r\n}' },
  );
  succeeds(app.cli('manifest', '--out', 'm.json'));
  const text = 'query Q{...F}fragment F on T{a}';
  assert.deepEqual(app.manifest(), { [createHash('sha256').update(text).digest('hex')]: text });
});

for (const spelling of [
  'src\\(old one)',
  '.\\src\\(old one)\\',
  'SRC\\(Old One)\\*.graphql',
  'src/\\(old one\\)/**',
  '<cwd>\\src\\(old one)\\**',
]) {
  test(`${spelling} selects and excludes`, () => {
    const app = two();
    const glob = spelling.replace('<cwd>', app.cwd);
    succeeds(app.cli('manifest', glob, '--out', 'm.json'));
    assert.deepEqual(texts(app), ['query Old{a}']);
    assert.doesNotMatch(succeeds(app.cli('manifest', `!${glob}`, '--out', '.\\m.json')), /exclusion/);
    assert.deepEqual(texts(app), ['query Now{a}']);
  });
}

test("single quotes, which cmd passes on, are read as a Unix shell's", () => {
  const app = two();
  succeeds(app.script("manifest 'src' '!src/(old one)' --out='m.json'"));
  assert.deepEqual(texts(app), ['query Now{a}']);
});

test('options take what path.join gives, also on another drive', () => {
  const other = createApp(
    {},
    { 'api/schema.graphql': 'type Query { a: Int, b: Int }', 'api/old.graphql': 'type Query { c: Int }' },
    os.tmpdir(),
  );
  const options = {
    persist: true,
    fragments: path.join('src', 'parts', '**', '*.graphql'),
    schema: [other.at('api/*.graphql'), `!${other.at('api/old.graphql')}`],
    resolve: { alias: { '@/*': path.join('.', 'src', '*') } },
  };
  const app = createApp(options, {
    'src/parts/f.graphql': 'fragment F on Query { a }',
    'src/g.graphql': 'fragment G on Query { b }',
    'src/q.graphql': '#import "@/g.graphql"\nquery Q { ...F ...G }',
  });
  succeeds(app.cli('manifest', '--out', 'm.json'));
  assert.deepEqual(texts(app), ['query Q{...F ...G}fragment F on Query{a}fragment G on Query{b}']);
});

test('types has the operations that only an import leads to, and imports a scalar with slashes', () => {
  const app = createApp(
    { schema: '.\\schema.graphql', types: { scalars: { Money: "import('./src/lib/money').Money" } } },
    {
      'schema.graphql': 'scalar Money type Query { a: Money }',
      'src/lib/money.ts': 'export type Money = string;',
      'src/one.js': `${TAG}import '../.shared/two.js'; gql\`query One { a }\`;`,
      '.shared/two.js': `${TAG}gql\`query Two { a }\`;`,
    },
  );
  succeeds(app.cli('types'));
  assert.match(app.read('src/graphql-types.d.ts'), /OneQuery[^]*import\("\.\/lib\/money\.js"\)[^]*TwoQuery/);
  succeeds(app.cli('types', '--check'));
});

/** Runs `manifest` while its file is open, and lets go soon after a file with this ending shows that it has got there. */
async function manifestWhileHeld(flags, ending, content) {
  const app = two();
  app.write({ 'm.json': content });
  const held = fs.openSync(app.at('m.json'), flags);
  const exit = once(spawn(process.execPath, [BIN, 'manifest', '--out', 'm.json'], { cwd: app.cwd }), 'exit');
  const timer = setInterval(() => {
    if (!fs.readdirSync(app.root).some((name) => name.endsWith(ending))) return;
    clearInterval(timer);
    setTimeout(() => fs.closeSync(held), 500);
  }, 50).unref();
  return { app, status: (await exit)[0] };
}

test('a file that is open for a moment is replaced', async () => {
  const { app, status } = await manifestWhileHeld('r', '.tmp', {});
  assert.equal(status, 0);
  assert.equal(texts(app).length, 2);
});

test('a file that stays open is left whole, with nothing beside it', () => {
  const app = two();
  app.write({ 'm.json': { old: '{a}' } });
  const [before, held] = [fs.readdirSync(app.root), fs.openSync(app.at('m.json'), 'r')];
  const { status, output } = app.cli('manifest', '--out', 'm.json');
  fs.closeSync(held);
  assert.match(output, /m\.json:1:1: .*Another program may have it open/);
  assert.deepEqual([status, app.manifest(), fs.readdirSync(app.root)], [1, { old: '{a}' }, before]);
});

// libuv's UV_FS_O_EXLOCK: no other program may even read the file.
const UNSHARED = 0x10000000;
const typed = () =>
  createApp(
    { schema: 'schema.graphql' },
    { 'schema.graphql': 'type Query { a: Int }', 'old.graphql': 'query Q { a }' },
  );

test('a file that cannot be read for a moment is waited for', async () => {
  const { app, status } = await manifestWhileHeld(UNSHARED, '.lock', { old: '{a}' });
  assert.equal(status, 0);
  assert.equal(texts(app).length, 2);
});

for (const [file, ...args] of [
  ['m.json', 'manifest', '--merge', '--out', 'm.json'],
  ['old.graphql.d.ts', 'types'],
]) {
  test(`${args[0]} names a file that stays unreadable, and does not advise to delete it`, () => {
    const app = typed();
    succeeds(app.cli(...args));
    const held = fs.openSync(app.at(file), UNSHARED);
    const { status, output } = app.cli(...args);
    fs.closeSync(held);
    assert.equal(status, 1);
    assert.match(output, new RegExp(`${file}:1:1: .*Another program may have it open\\. \\[file-access\\]$`, 'm'));
  });
}

test('a declaration follows its file into another letter case', () => {
  const app = typed();
  succeeds(app.cli('types'));
  // In two steps, since Wine ignores a rename that changes only the case.
  fs.renameSync(app.at('old.graphql'), app.at('between'));
  fs.renameSync(app.at('between'), app.at('Old.graphql'));
  assert.match(app.cli('types', '--check').output, /Old\.graphql\.d\.ts is out of date/);
  succeeds(app.cli('types'));
  assert.deepEqual(
    fs.readdirSync(app.root).filter((name) => /^old.*\.ts$/i.test(name)),
    ['Old.graphql.d.ts'],
  );
  succeeds(app.cli('types', '--check'));
});

test('compile refuses files of two drives', () => {
  const other = createApp({}, { 'far.graphql': 'query Far { a }' }, os.tmpdir());
  const app = two();
  const { status, output } = app.cli('compile', 'src', other.at('far.graphql'), '--out-dir', 'out');
  const drives = new Set([app, other].map(({ root }) => path.parse(root).root));
  // On Windows itself, the temporary folder may be on the project's drive.
  assert.equal(status, drives.size > 1 ? 2 : 0, output);
  assert.equal(output.includes('more than one drive'), drives.size > 1);
});
