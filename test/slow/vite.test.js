import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { SourceMap } from 'node:module';
import { env, open, testExample } from '../support/example';
import { configFile, GQL } from '../support/project';
import { freePort, settle, start } from '../support/watch';

const VITE = 'node_modules/vite/bin/vite.js';
const HOST = { build: [VITE, 'build'], out: 'dist', serve: (port) => [VITE, '--host', '127.0.0.1', '--port', port] };

const app = testExample('vite', [HOST]);
const vueApp = testExample('vue', [HOST]);

test("Vite's dev server shows an edit of a tag in a Vue component", async () => {
  const project = vueApp();
  const component = project.read('src/App.vue');
  const port = await freePort();
  const server = start(project, HOST.serve(port), env);
  const page = await open(`http://127.0.0.1:${port}`);
  await page.shows(/Time Machine/);
  await settle();
  project.write({ 'src/App.vue': component.replace('books {', 'books(first: 1) {') });
  await page.shows(/^(?![^]*Time Machine)[^]*Mary Shelley/);
  await Promise.all([page.close(), server.stop()]);
});

test("Vite's dev server follows the config, the macro's files and a new fragment file", async () => {
  const project = app();
  const main = project.read('src/main.js');
  const config = project.read('graphql-precompile.config.json');
  const show = "import { loader } from 'MACRO'; document.body.textContent = loader('./q.graphql').loc.source.body;";
  project.write({ 'src/main.js': show, 'src/q.graphql': '{ first ...Named }', ...configFile({}) });
  const port = await freePort();
  const server = start(project, [VITE, '--host', '127.0.0.1', '--port', port], env);
  const page = await open(`http://127.0.0.1:${port}`);
  for (const [files, pattern] of [
    [{}, /first/],
    [{ 'src/q.graphql': '{ second ...Named ...AuthorLine }' }, /second/],
    [configFile({ fragments: 'src/*.graphql' }), /fragment AuthorLine/],
    [{ 'src/named.graphql': 'fragment Named on T { third }' }, /third/],
  ]) {
    await settle();
    project.write(files);
    await page.shows(pattern);
  }
  await Promise.all([page.close(), server.stop()]);
  project.write({ 'src/main.js': main, 'graphql-precompile.config.json': config });
});

test("Vite's dev server gives an operation a new id when a tag in another module changes", async () => {
  const project = app();
  const before = Object.fromEntries(
    ['src/main.js', 'graphql-precompile.config.json'].map((file) => [file, project.read(file)]),
  );
  const card = (field) => ({ 'src/shown.js': `${GQL}export const CARD = gql\`fragment Shown on T { ${field} }\`;` });
  project.write({
    ...configFile({ persist: true }),
    ...card('first'),
    'src/main.js': `${GQL}import { CARD } from './shown.js';
      document.body.textContent = gql\`query Q { ...Shown } \${CARD}\`.documentId;`,
  });
  const idFor = (field) => createHash('sha256').update(`query Q{...Shown}fragment Shown on T{${field}}`).digest('hex');
  const port = await freePort();
  const server = start(project, HOST.serve(port), env);
  const page = await open(`http://127.0.0.1:${port}`);
  await page.shows(new RegExp(idFor('first')));
  await settle();
  project.write(card('second'));
  await page.shows(new RegExp(idFor('second')));
  await Promise.all([page.close(), server.stop()]);
  project.write(before).remove('src/shown.js');
});

test("Vite's source map leads back to the code after a tag", () => {
  const project = app();
  expect(project.node([VITE, 'build', '--sourcemap'], env).status).toBe(0);
  const name = fs.readdirSync(project.path('dist/assets')).find((file) => file.endsWith('.js'));
  const lines = project.read(`dist/assets/${name}`).split('\n');
  const line = lines.findIndex((text) => /querySelector\(.h1/.test(text));
  const column = lines[line].search(/document\.querySelector\(.h1/);
  const { originalSource, originalLine } = new SourceMap(JSON.parse(project.read(`dist/assets/${name}.map`))).findEntry(
    line,
    column,
  );
  expect(originalSource).toMatch(/src\/main\.js$/);
  expect(project.read('src/main.js').split('\n')[originalLine]).toContain("document.querySelector('h1')");
});
