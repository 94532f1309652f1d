import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import express from 'express';
import { chromium } from 'playwright-core';
import { atEnd } from '../support/cleanUp';
import { installExample } from '../support/install';
import { listen, yoga } from '../support/servers';
import { eventually, freePort, settle, start } from '../support/watch';

const author = (fields) => ({ 'src/author.graphql': `fragment AuthorLine on Author { ${fields} }` });
const ERROR = /author\.graphql:1:33/;
const WITHOUT_YEAR = /Frankenstein and other books\s+Frankenstein, Mary Shelley\n/;
const WITH_YEAR = /Frankenstein, Mary Shelley, 1797/;

let browser;
let env;
beforeAll(async () => {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to its path.');
  browser = await chromium.launch({ executablePath });
  atEnd(() => browser.close());
  const url = `${await listen(yoga())}/graphql`;
  env = {
    REACT_APP_GRAPHQL_URL: url,
    VITE_GRAPHQL_URL: url,
    NODE_ENV: undefined,
    BROWSER: 'none',
    HOST: '127.0.0.1',
    CI: 'true',
    NO_COLOR: '1',
  };
});

async function open(url) {
  const page = await browser.newPage();
  await eventually(() => page.goto(url), 120);
  const shows = (pattern) => eventually(async () => expect(await page.innerText('body')).toMatch(pattern));
  return { shows, close: () => page.close() };
}

const apps = {};
const appNamed = (name) => (apps[name] ??= installExample(name)).write(author('name'));
const REACT_SCRIPTS = 'node_modules/react-scripts/scripts';
const VITE = 'node_modules/vite/bin/vite.js';

describe.each([
  [
    'create-react-app',
    { build: [`${REACT_SCRIPTS}/build.js`], out: 'build', serve: () => [`${REACT_SCRIPTS}/start.js`] },
  ],
  ['vite', { build: [VITE, 'build'], out: 'dist', serve: (port) => [VITE, '--host', '127.0.0.1', '--port', port] }],
])('%s', (name, { build, out, serve }) => {
  async function expectBuild(project, pattern) {
    expect(project.node(build, env)).toMatchObject({ status: 0 });
    const page = await open(await listen(express().use(express.static(project.path(out)))));
    await page.shows(pattern);
    await page.close();
  }

  test('builds a page that shows the data, follows an edit, and fails on a broken document', async () => {
    const project = appNamed(name);
    await expectBuild(project, WITHOUT_YEAR);
    expect(project.write(author('?')).node(build, env)).toMatchObject({
      status: 1,
      output: expect.stringMatching(ERROR),
    });
    await expectBuild(project.write(author('name born')), WITH_YEAR);
    expect(fs.readdirSync(project.path(out), { recursive: true }).filter((file) => file.includes('graphql'))).toEqual(
      [],
    );
  });

  test('shows an edit of a nested fragment under the dev server, and after a restart', async () => {
    const project = appNamed(name);
    async function startServer() {
      const port = await freePort();
      const server = start(project, serve(port), { ...env, PORT: port });
      return [server, await open(`http://127.0.0.1:${port}`)];
    }
    const edit = (fields) => settle().then(() => project.write(author(fields)));

    const [server, page] = await startServer();
    await page.shows(WITHOUT_YEAR);
    await edit('name born');
    await page.shows(WITH_YEAR);
    await edit('?');
    await eventually(() => expect(server.output()).toMatch(ERROR));
    await edit('name');
    await page.shows(WITHOUT_YEAR);
    await Promise.all([page.close(), server.stop()]);

    await edit('name born');
    const [restarted, nextPage] = await startServer();
    await nextPage.shows(WITH_YEAR);
    await Promise.all([nextPage.close(), restarted.stop()]);
  });
});

test('react-scripts test is fresh between cached runs', () => {
  const project = appNamed('create-react-app');
  project.write({
    'src/print.test.js': "import { BOOKS } from './queries'; test('prints', () => console.log(BOOKS.loc.source.body));",
  });
  const run = (fields) =>
    project.write(author(fields)).node([`${REACT_SCRIPTS}/test.js`, `--cacheDirectory=${project.path('.cache')}`], env);
  expect(run('name')).toMatchObject({ status: 0, output: expect.stringContaining('{ name }') });
  expect(run('?')).toMatchObject({ status: 1, output: expect.stringMatching(ERROR) });
  expect(run('name born')).toMatchObject({ status: 0, output: expect.stringContaining('{ name born }') });
});

test("Vite's dev server follows the config, the macro's files and a new fragment file", async () => {
  const project = appNamed('vite');
  const main = project.read('src/main.js');
  const config = (options) => ({ 'graphql-precompile.config.json': JSON.stringify(options) });
  const show = "import { loader } from 'MACRO'; document.body.textContent = loader('./q.graphql').loc.source.body;";
  project.write({ 'src/main.js': show, 'src/q.graphql': '{ first ...Named }', ...config({}) });
  const port = await freePort();
  const server = start(project, [VITE, '--host', '127.0.0.1', '--port', port], env);
  const page = await open(`http://127.0.0.1:${port}`);
  for (const [files, pattern] of [
    [{}, /first/],
    [{ 'src/q.graphql': '{ second ...Named ...AuthorLine }' }, /second/],
    [config({ fragments: 'src/*.graphql' }), /fragment AuthorLine/],
    [{ 'src/named.graphql': 'fragment Named on T { third }' }, /third/],
  ]) {
    await settle();
    project.write(files);
    await page.shows(pattern);
  }
  await Promise.all([page.close(), server.stop()]);
  project.write({ 'src/main.js': main, ...config({}) });
});

test("Vite's source map leads back to the code after a tag", () => {
  const project = appNamed('vite');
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
