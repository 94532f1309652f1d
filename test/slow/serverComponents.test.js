import fs from 'node:fs';
import { transformSync } from 'esbuild';
import { openServer } from '../support/example';
import { install, pack } from '../support/install';
import { configFile, expectSuccess, GQL, NAME, ROOT } from '../support/project';
import { recipe } from '../support/recipe';
import { listen, schema } from '../support/servers';

const INTEGRATION = '@apollo/client-integration-nextjs';

test.each(['--turbopack', '--webpack'])(
  "under next dev %s, a file's default export is a quiet prop, and a preloaded query is fetched again by its id",
  async (flag) => {
    const snippet = (name) =>
      transformSync(fs.readFileSync(`${ROOT}/examples/persisted/${name}.ts`, 'utf8'), { loader: 'ts' }).code;
    const link =
      snippet('apollo')
        .replace(
          'ApolloClient, ApolloLink, HttpLink, InMemoryCache }',
          `ApolloClient, InMemoryCache } from '${INTEGRATION}'; import { ApolloLink, HttpLink }`,
        )
        .replace('"unlisted"', 'idOf(document)') + snippet('idOf');
    const packages = `next@16 react@19 react-dom@19 graphql@16 graphql-tag@2 rxjs@7 @apollo/client@4 ${INTEGRATION}@0.14`;
    const project = install([pack(), ...packages.split(' ')], {
      ...configFile({ output: 'lazy', persist: { format: 'apollo' } }),
      'next.config.js': `module.exports = require('${NAME}/next')();`,
      'app/client.js': link,
      'app/titles.graphql': 'query Titles { books { title } }',
      'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
      'app/page.js': `${GQL}import { registerApolloClient } from '${INTEGRATION}';
        import { createClient } from './client'; import { Provider, Shelf } from './Shelf'; import titles from './titles.graphql';
        const { PreloadQuery } = registerApolloClient(() => createClient(process.env.API, false));
        const PARTS = gql\`fragment Zed on Book { title } fragment Abe on Book { id }\`;
        const BOOKS = gql\`\${PARTS} query Books { books @connection(key: "all") { ...Zed ...Abe } }\`;
        export default () => <Provider uri={process.env.API}><PreloadQuery query={BOOKS}>
          {(books) => <Shelf books={books} titles={titles} name={structuredClone(titles.Titles).definitions[0].name.value} />}
        </PreloadQuery></Provider>;`,
      'app/Shelf.js': `'use client';
        import { useEffect, useState } from 'react'; import { useQueryRefHandlers } from '@apollo/client/react';
        import { ApolloNextAppProvider } from '${INTEGRATION}'; import { createClient } from './client';
        export const Provider = ({ uri, children }) => <ApolloNextAppProvider makeClient={() => createClient(uri, false)}>{children}</ApolloNextAppProvider>;
        export function Shelf({ books, titles, name }) {
          const { refetch } = useQueryRefHandlers(books);
          const [title, setTitle] = useState();
          useEffect(() => void setTimeout(() => refetch().then(({ data }) => setTitle(data.books[0].title)), 1000), []);
          return <p>{[name, titles.documentId.length, title].join()}</p>;
        }`,
    });
    expectSuccess(project.cli('manifest', '--strict', '--out', 'm.json'));
    const server = recipe('yoga.ts').createServer(project.path('m.json'), schema);
    let fromBrowser = 0;
    const url = await listen((request, response) => {
      if (request.headers.origin && request.method === 'POST') fromBrowser++;
      return server(request, response);
    });
    project.write({ '.env': `API=${url}/graphql` });
    const page = await openServer(project, (port) => [
      'node_modules/next/dist/bin/next',
      'dev',
      flag,
      '-H',
      '127.0.0.1',
      '-p',
      port,
    ]);
    await page.shows('Titles,64,Frankenstein');
    expect(fromBrowser).toBeGreaterThan(0);
    expect(page.output()).not.toContain('Only plain objects');
  },
);
