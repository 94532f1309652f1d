// Two releases and a schema change, with the manual's client and server, in a real browser.
import fs from 'node:fs';
import path from 'node:path';
import * as esbuild from 'esbuild';
import express from 'express';
import { createSchema } from 'graphql-yoga';
import { open } from '../support/example';
import { configFile, expectSuccess, GQL, Project, ROOT } from '../support/project';
import { recipe } from '../support/recipe';
import { listen } from '../support/servers';
import { eventually } from '../support/watch';

const sdl = (fields) => `type Query { shop: Shop! } type Shop { id: ID! ${fields} }`;
const FIRST = sdl('phone: String!');
const RENAMED = sdl('telephone: String!');
const BOTH = sdl('telephone: String! phone: String! @deprecated(reason: "Use telephone.")');
const resolvers = { Query: { shop: () => ({ id: 1, phone: '555-0100', telephone: '555-0100' }) } };

const page = (field) => `${GQL}import { createClient } from './apollo';
  createClient('/graphql', false).query({ query: gql\`query Shop { shop { id ${field} } }\` }).then(
    ({ data }) => (document.body.textContent = 'Call ' + data.shop.${field}),
    (error) => (document.body.textContent = 'Failed: ' + error.message),
  );`;

test('compat refuses a change while a release needs the field, and both clients work once it is made safely', async () => {
  const project = new Project(
    {
      ...configFile({ output: 'lazy', schema: 'schema.graphql', persist: { format: 'apollo' } }),
      'src/apollo.ts': fs.readFileSync(path.join(ROOT, 'examples/persisted/apollo.ts')),
    },
    { links: ['graphql', 'graphql-tag', '@apollo/client'] },
  );

  async function release(version, field, schema) {
    project.write({
      'schema.graphql': schema,
      'src/main.js': page(field),
      [`dist/${version}/index.html`]: '<body><script src="main.js"></script></body>',
    });
    const manifest = `releases/${version}.json`;
    expectSuccess(project.cli('manifest', '--strict', '--out', manifest));
    await esbuild.build({
      absWorkingDir: project.root,
      entryPoints: ['src/main.js'],
      outdir: `dist/${version}`,
      bundle: true,
      plugins: [require('../../dist/hosts/esbuild')()],
    });
    expectSuccess(project.cli('verify', `dist/${version}`, '--manifest', manifest));
  }

  let server;
  function deploy(typeDefs) {
    project.write({ 'production.graphql': typeDefs });
    server = recipe('yoga.ts').createServer(project.path('releases'), createSchema({ typeDefs, resolvers }), false);
  }

  const compat = (typeDefs) =>
    project
      .write({ 'next.graphql': typeDefs })
      .cli('compat', 'releases', '--schema', 'next.graphql', '--before', 'production.graphql');

  const app = express().use('/graphql', (request, response) => server(request, response));
  const origin = await listen(app.use(express.static(project.path('dist'))));
  const expectPage = (version, pattern) =>
    eventually(async () => {
      const { shows, close } = await open(`${origin}/${version}/`);
      await shows(pattern, 2).finally(close);
    });

  await release('1', 'phone', FIRST);
  deploy(FIRST);
  await expectPage('1', /Call 555-0100/);

  const refused = compat(RENAMED);
  expect(refused.status).toBe(1);
  expect(refused.output).toMatch(/Shop\.phone[^]*Shop \(releases\/1\.json\)/);
  deploy(RENAMED);
  await expectPage('1', /Failed: Cannot query field "phone"/);
  deploy(FIRST);

  expectSuccess(compat(BOTH));
  deploy(BOTH);
  await release('2', 'telephone', BOTH);
  await expectPage('1', /Call 555-0100/);
  await expectPage('2', /Call 555-0100/);
  expect(compat(RENAMED).status).toBe(1);

  project.remove('releases/1.json');
  await expectPage('1', /Failed: PersistedQueryNotFound/);
  expect(compat(BOTH).output).toMatch(/free to go:\s+Shop\.phone/);
  expectSuccess(compat(RENAMED));
  deploy(RENAMED);
  await expectPage('2', /Call 555-0100/);
});
