// Vite 8 with React, in a real browser: an edit updates what it changes, and no more.
import fs from 'node:fs';
import { runPreset } from '../support/dialects';
import { env, openServer } from '../support/example';
import { install, pack } from '../support/install';
import { configFile, expectSuccess, GQL, NAME, Project } from '../support/project';
import { eventually, settle } from '../support/watch';

let tools;
beforeAll(() => {
  const react = ['react@19', 'react-dom@19', '@vitejs/plugin-react@6'];
  tools = install([pack(), 'graphql@16', 'graphql-tag@2', 'vite@8', ...react]);
});

const VITE = '../node_modules/vite/bin/vite.js';
const serve = (project) => openServer(project, (port) => [VITE, '--host', '127.0.0.1', '--port', port]);

const app = (files, options) =>
  new Project(
    {
      ...configFile({ output: 'lazy', persist: true, ...options }),
      'vite.config.mjs': `import react from '@vitejs/plugin-react'; import graphqlPrecompile from '${NAME}/vite';
        export default { plugins: [react(), graphqlPrecompile()], cacheDir: '.vite' };`,
      'index.html': '<body><div id="root"></div><script type="module" src="/src/main.jsx"></script></body>',
      ...files,
    },
    { links: false, parent: tools.root },
  );

const card = (label, field = 'title') => ({
  'src/Card.jsx': `${GQL}import { useState } from 'react';
    const OWNER = gql\`fragment Owner on Book { owner }\`;
    export const CARD = gql\`fragment Card on Book { ${field} ...Owner } \${OWNER}\`;
    export function Card() {
      const [count, setCount] = useState(0);
      return <button onClick={() => setCount(count + 1)}>${label} {count}</button>;
    }`,
});

const MAIN = `import { createRoot } from 'react-dom/client'; import { Card } from './Card'; import { QUERY } from './route';
  createRoot(document.getElementById('root')).render(<><Card /> {QUERY.loc.source.body}</>);`;

describe.each([
  ['found by name', { fragments: 'src/*.jsx' }, 'export const QUERY = gql`query Q { book { ...Card } }`;'],
  ['imported', {}, "import { CARD } from './Card'; export const QUERY = gql`query Q { book { ...Card } } ${CARD}`;"],
])('a fragment that is %s', (_, options, route) => {
  const create = () => app({ 'src/main.jsx': MAIN, 'src/route.js': GQL + route, ...card('Open') }, options);

  test('leaves a component its state when the label beside it is edited, and is fresh when it is edited itself', async () => {
    const project = create();
    const page = await serve(project);
    await page.shows(/Open 0/);
    await settle();
    await page.click('button');
    for (const label of ['Shut', 'Ajar']) {
      project.write(card(label));
      await page.shows(new RegExp(`${label} 1`), 20);
      await settle();
      await page.shows(new RegExp(`${label} 1`), 0);
    }
    project.write(card('Ajar', 'isbn'));
    await page.shows(/fragment Card on Book\{isbn/);
    await page.close();
  });
});

test("an error's overlay links to the file with the typo, and goes once that is mended", async () => {
  const project = app({
    'src/main.jsx': "import Q from './q.graphql'; document.body.append(Q.loc.source.body);",
    'src/q.graphql': '#import "./f.graphql"\nquery Q { ...F }',
    'src/f.graphql': 'fragment F on T { first }',
  });
  const page = await serve(project);
  await page.shows(/first/);
  await settle();
  project.write({ 'src/f.graphql': 'fragment F on T {\n  ? }' });
  await eventually(async () => expect(await page.textOf('vite-error-overlay .file')).toMatch(/src\/f\.graphql:2:3$/));
  project.write({ 'src/f.graphql': 'fragment F on T { second }' });
  await page.shows(/second/);
  await page.close();
});

test('a generated folder can be deleted and made again', async () => {
  const main = (field) => ({
    'src/query.ts': `import { graphql } from './gql'; export const Q = graphql(\`query Q { ${field} }\`);`,
  });
  const project = app({
    'schema.graphql': 'type Query { first: Int second: Int }',
    'src/main.jsx': "import { Q } from './query'; document.body.append(`${Q.documentId} ${JSON.stringify(Q)}`);",
    ...main('first'),
  });
  const page = await serve(runPreset(project));
  await page.shows(/[\da-f]{64}.*first/);
  await settle();
  project.remove('src/gql');
  await settle();
  runPreset(project.write(main('second')));
  await page.shows(/[\da-f]{64}.*second/);

  // Now the files come one by one, and the module is asked for in between.
  const served = async () => (await fetch(`${page.origin}/src/query.ts`)).text();
  const names = ['index', 'fragment-masking', 'gql', 'graphql'].map((name) => `src/gql/${name}.ts`);
  const texts = names.map((name) => project.read(name));
  project.remove('src/gql');
  for (const [index, name] of names.entries()) {
    await settle();
    await served();
    project.write({ [name]: texts[index] });
  }
  await eventually(async () => expect(await served()).toMatch(/documentId/), 20);
  await page.close();
});

test("a tag's imported fragment can be deleted with its folder, and made again", async () => {
  const generated = (field) => ({
    'src/generated/graphql.ts': `${GQL}export const F = gql\`fragment F on T { ${field} }\`;`,
  });
  const project = app({
    'src/main.jsx': `${GQL}import { F } from './generated/graphql';
      document.body.append(gql\`query Q { ...F } \${F}\`.loc.source.body);`,
    ...generated('first'),
  });
  const page = await serve(project);
  await page.shows(/first/);
  await settle();
  project.remove('src/generated');
  await eventually(async () => expect(await page.count('vite-error-overlay')).toBe(1));
  await settle();
  project.write(generated('second'));
  await page.shows(/second/, 20);
  await page.close();
});

test('a file outside the root is followed too', async () => {
  const shared = new Project({ 'f.graphql': 'fragment F on T { first }' }, { links: false, parent: tools.root });
  const project = app({
    'src/main.jsx': "import Q from './q.graphql'; document.body.append(Q.loc.source.body);",
    'src/q.graphql': `#import "${shared.path('f.graphql')}"\nquery Q { ...F }`,
  });
  const page = await serve(project);
  await page.shows(/first/);
  await settle();
  shared.write({ 'f.graphql': 'fragment F on T { second }' });
  await page.shows(/second/);
  await page.close();
});

test('one plugin keeps two servers fresh, and then builds with no trace of them', () => {
  const project = app({
    'src/q.js': `${GQL}import { F } from './f'; export const Q = gql\`query Q { ...F } \${F}\`; console.log(Q);`,
    'src/f.js': `${GQL}export const F = gql\`fragment F on T { first }\`;`,
    'drive.mjs': `import fs from 'node:fs'; import { setTimeout as sleep } from 'node:timers/promises';
      import { build, createServer } from 'vite'; import graphqlPrecompile from '${NAME}/vite';
      const config = { configFile: false, logLevel: 'silent', plugins: [graphqlPrecompile()], optimizeDeps: { noDiscovery: true } };
      const start = () => createServer({ ...config, server: { middlewareMode: true, ws: false } });
      const servers = [await start(), await start()];
      const ids = () => Promise.all(servers.map(async (each) => /[0-9a-f]{64}/.exec((await each.transformRequest('/src/q.js')).code)[0]));
      const before = await ids();
      await sleep(1000);
      fs.writeFileSync('src/f.js', fs.readFileSync('src/f.js', 'utf8').replace('first', 'second'));
      for (let tries = 0; tries < 100 && (await ids()).includes(before[0]); tries++) await sleep(100);
      const after = await ids();
      await Promise.all(servers.map((each) => each.close()));
      const { output } = await build({ ...config, build: { write: false, rolldownOptions: { input: 'src/q.js' } } });
      console.log(JSON.stringify({ before, after, code: output[0].code }));`,
  });
  const { before, after, code } = JSON.parse(project.node(['drive.mjs'], env).stdout);
  expect(after).not.toContain(before[0]);
  expect(code).toContain(after[0]);
  expect(code).not.toContain('gqlDocuments');
});

test("a build's filters hide no tag that another config names", () => {
  const own = JSON.stringify({ globalTags: ['op'], persist: true });
  const folders = ['src/nested', 'src/deep/package', 'src/.hidden', 'outside'];
  const project = app({
    'src/nested/graphql-precompile.config.json': own,
    'src/deep/package/package.json': `{ "graphqlPrecompile": ${own} }`,
    'src/.hidden/graphql-precompile.config.json': own,
    'outside/graphql-precompile.config.json': own,
    'src/text.js': "export const SHORT = 'query Q { a }';",
    ...Object.fromEntries(
      folders.map((folder) => [
        `${folder}/a.js`,
        `import { SHORT } from '${'../'.repeat(folder.split('/').length)}src/text'; console.log(op(SHORT));`,
      ]),
    ),
    'src/plain.js': `${GQL}import F from './f.graphql'; console.log(F, gql\`query Plain { a }\`);`,
    'src/f.graphql': 'fragment F on T { a }',
    'src/main.jsx': [...folders.map((folder) => `../${folder}/a`), './plain']
      .map((path) => `import '${path}';`)
      .join(''),
  });
  expectSuccess(project.node([VITE, 'build'], env));
  const [name] = fs.readdirSync(project.path('dist/assets'));
  const code = project.read(`dist/assets/${name}`);
  expect(code).not.toMatch(/\bop\(/);
  expect(code.match(/[\da-f]{64}/g)).toHaveLength(folders.length + 1);
});
