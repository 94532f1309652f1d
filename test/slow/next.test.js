import { author, env, expectTyped, openServer, testExample } from '../support/example';
import { eventually } from '../support/watch';

const NEXT = 'node_modules/next/dist/bin/next';
const listening = (port) => ['--hostname', '127.0.0.1', '--port', port];

/** Next.js sends no hot update for an edit, of any file, that comes before the page's subscription is ready. */
async function awaitHotUpdates(project, page) {
  const code = project.read('src/BookList.tsx');
  await eventually(() => {
    const mark = `saved at ${Date.now()}`;
    project.write({ 'src/BookList.tsx': code.replace('</ul>', `<li>${mark}</li></ul>`) });
    return page.shows(mark, 5);
  });
  project.write({ 'src/BookList.tsx': code });
  await page.shows(/^(?![^]*saved at)/);
}

const app = testExample(
  'next',
  ['--turbopack', '--webpack'].map((name) => ({
    name,
    build: [NEXT, 'build', name],
    out: '.next/static',
    beforeEdits: awaitHotUpdates,
    start: (port) => [NEXT, 'start', ...listening(port)],
    serve: (port) => [NEXT, 'dev', name, ...listening(port)],
  })),
);

test.each(['src/BookList.tsx', 'src/app/page.tsx'])('the results in %s have types', (file) => expectTyped(app(), file));

test("a schema outside Turbopack's root is read again by the next run, and a running server says that it has missed it", async () => {
  const project = app();
  const schema = project.read('../schema.graphql');
  const page = await openServer(project, (port) => [NEXT, 'dev', ...listening(port)]);
  await page.shows(/Mary Shelley/);
  project.write({ '../schema.graphql': schema.replace('name:', 'fullName:') });
  await eventually(() => expect(page.output()).toContain('Restart the server'));
  await page.close();

  const build = (text) => project.write({ '../schema.graphql': text }).node([NEXT, 'build'], env);
  expect(build(schema).status).toBe(0);
  expect(build(schema.replace('name:', 'fullName:')).output).toContain('Cannot query field "name"');
  project.write({ '../schema.graphql': schema });
});

test('with the plugin in place of the adapter, a cached build is stale and the first one says so', () => {
  const project = app();
  const adapter = project.read('next.config.js');
  const babelrc = { presets: ['next/babel'], plugins: ['graphql-precompile'] };
  project.write({ 'next.config.js': 'module.exports = {};', '.babelrc': JSON.stringify(babelrc) });
  const build = () => project.node([NEXT, 'build', '--webpack'], env);
  try {
    expect(build()).toMatchObject({
      status: 0,
      output: expect.stringContaining('precompile/next, or queries can go stale'),
    });
    project.write(author('?'));
    expect(build().status).toBe(0);
  } finally {
    project.write({ 'next.config.js': adapter }).remove('.babelrc');
  }
});
