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

test('a file that is open for a moment is replaced', async () => {
  const app = two();
  app.write({ 'm.json': {} });
  const held = fs.openSync(app.at('m.json'), 'r');
  const exit = once(spawn(process.execPath, [BIN, 'manifest', '--out', 'm.json'], { cwd: app.cwd }), 'exit');
  const timer = setInterval(() => {
    if (!fs.readdirSync(app.root).some((name) => name.endsWith('.tmp'))) return;
    clearInterval(timer);
    setTimeout(() => fs.closeSync(held), 500);
  }, 50).unref();
  assert.equal((await exit)[0], 0);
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
