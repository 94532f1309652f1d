import { setTimeout as sleep } from 'node:timers/promises';
import { env, expectTyped, openServer, testExample } from '../support/example';

const NEXT = 'node_modules/next/dist/bin/next';
const listening = (port) => ['--hostname', '127.0.0.1', '--port', port];

const app = testExample(
  'next',
  ['--turbopack', '--webpack'].map((name) => ({
    name,
    build: [NEXT, 'build', name],
    out: '.next/static',
    // On a busy machine, the open page now and then misses a hot update.
    mayMissUpdate: true,
    start: (port) => [NEXT, 'start', ...listening(port)],
    serve: (port) => [NEXT, 'dev', name, ...listening(port)],
  })),
);

test.each(['src/BookList.tsx', 'src/app/page.tsx'])('the results in %s have types', (file) => expectTyped(app(), file));

test("a schema outside Turbopack's root is read again by the next run, but not by a running server", async () => {
  const project = app();
  const schema = project.read('../schema.graphql');
  const page = await openServer(project, (port) => [NEXT, 'dev', ...listening(port)]);
  await page.shows(/Mary Shelley/);
  project.write({ '../schema.graphql': schema.replace('name:', 'fullName:') });
  await sleep(3000);
  expect(page.output()).not.toContain('Cannot query');
  await page.close();

  const build = (text) => project.write({ '../schema.graphql': text }).node([NEXT, 'build'], env);
  expect(build(schema).status).toBe(0);
  expect(build(schema.replace('name:', 'fullName:')).output).toContain('Cannot query field "name"');
  project.write({ '../schema.graphql': schema });
});
