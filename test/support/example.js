import fs from 'node:fs';
import path from 'node:path';
import express from 'express';
import { chromium } from 'playwright-core';
import { atEnd } from './cleanUp';
import { installExample } from './install';
import { expectSuccess, NAME } from './project';
import { listen, yoga } from './servers';
import { eventually, freePort, settle, start } from './watch';

export const author = (fields) => ({ 'src/author.graphql': `fragment AuthorLine on Author { ${fields} }` });
export const ERROR = /author\.graphql:1:33/;
const WITHOUT_YEAR = /Frankenstein and other books\s+Frankenstein, Mary Shelley\n/;
const WITH_YEAR = /Frankenstein, Mary Shelley, 1797/;
const CLI = `node_modules/${NAME}/dist/cli/bin.js`;

export const env = {
  NODE_ENV: undefined,
  BROWSER: 'none',
  HOST: '127.0.0.1',
  CI: 'true',
  NO_COLOR: '1',
  NEXT_TELEMETRY_DISABLED: '1',
};

let browser;
beforeAll(async () => {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to its path.');
  browser = await chromium.launch({ executablePath });
  atEnd(() => browser.close());
  const url = `${await listen(yoga())}/graphql`;
  for (const prefix of ['REACT_APP', 'VITE', 'NEXT_PUBLIC']) env[`${prefix}_GRAPHQL_URL`] = url;
});

export async function open(url) {
  const page = await browser.newPage();
  await eventually(() => page.goto(url), 120);
  const shows = (pattern, seconds) =>
    eventually(async () => expect(await page.innerText('body')).toMatch(pattern), seconds);
  return {
    shows,
    click: (selector) => page.click(selector),
    textOf: (selector) => page.innerText(selector, { timeout: 1000 }),
    count: (selector) => page.locator(selector).count(),
    close: () => page.close(),
  };
}

// Next.js allows one dev server for each app, so one that a failed test left would fail the next.
const servers = [];
afterEach(() => Promise.all(servers.splice(0).map(({ stop }) => stop())));

export async function openServer(project, args) {
  const port = await freePort();
  const server = start(project, args(port), { ...env, PORT: port });
  servers.push(server);
  const page = await open(`http://127.0.0.1:${port}`);
  return {
    ...page,
    origin: `http://127.0.0.1:${port}`,
    output: server.output,
    close: () => Promise.all([page.close(), server.stop()]),
  };
}

/** A type error shows that the result is not `any`. */
export function expectTyped(project, file) {
  const code = project.read(file);
  const tsc = () => project.node(['node_modules/typescript/bin/tsc']).output;
  expect(tsc()).toBe('');
  project.write({ [file]: code.replace('[0].title', '[0].stars').replace('{ id, title,', '{ id, title, stars,') });
  expect(tsc().match(/Property 'stars' does not exist/g)).toHaveLength(
    code.match(/\[0\]\.title|\{ id, title,/g).length,
  );
  project.write({ [file]: code });
}

/**
 * The tests that every example app gets, with each of its hosts. Returns a function that gives the installed app.
 * A host has the arguments to `build` and to `serve`, the folder `out`, and `start` if that is not just static files.
 * Its `beforeEdits` runs once the dev server's page is open.
 */
export function testExample(name, hosts) {
  let installed;
  function app() {
    (installed ??= installExample(name)).write(author('name'));
    if (installed.has('tsconfig.json')) expect(installed.node([CLI, 'types']).status).toBe(0);
    return installed;
  }

  describe.each(hosts.map((host) => [[name, host.name].join(' '), host]))('%s', (_, host) => {
    async function expectBuild(project, pattern) {
      expectSuccess(project.node(host.build, env));
      expectSuccess(project.node([CLI, 'manifest', '--strict', '--out', 'm.json']));
      expectSuccess(project.node([CLI, 'verify', host.out, '--manifest', 'm.json']));
      const page = host.start
        ? await openServer(project, host.start)
        : await open(await listen(express().use(express.static(project.path(host.out)))));
      await page.shows(pattern);
      await page.close();
    }

    test("builds a page with the manifest's ids, fails on a broken document, and follows an edit", async () => {
      const project = app();
      await expectBuild(project, WITHOUT_YEAR);
      expect(project.write(author('?')).node(host.build, env)).toMatchObject({
        status: 1,
        output: expect.stringMatching(ERROR),
      });
      await expectBuild(project.write(author('name born')), WITH_YEAR);
      const built = fs.readdirSync(project.path(host.out), { recursive: true });
      expect(built.filter((file) => file.endsWith('.graphql'))).toEqual([]);
    });

    test('shows an edit of a nested fragment under the dev server, and after a restart', async () => {
      const project = app();
      const edit = (fields) => settle().then(() => project.write(author(fields)));

      const page = await openServer(project, host.serve);
      await page.shows(WITHOUT_YEAR);
      await host.beforeEdits?.(project, page);
      await edit('name born');
      await page.shows(WITH_YEAR);
      await edit('?');
      await eventually(() => expect(page.output()).toMatch(ERROR));
      await edit('name');
      await page.shows(WITHOUT_YEAR);
      await page.close();

      await edit('name born');
      const restarted = await openServer(project, host.serve);
      await restarted.shows(WITH_YEAR);
      await restarted.close();
    });
  });
  return app;
}
