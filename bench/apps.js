// Whole bundles: a small React app for each client, with the storefront's operations.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { print } = require('graphql');
const { installTools } = require('../scripts/download');
const { bundle, exportedValues, peregrine } = require('../scripts/peregrine');
const { PROJECT, mapValues } = require('./support/measure');
const { printTable } = require('./support/report');

const OPERATIONS = 40;
const PACKAGES = [
  'vite@8',
  'react@19',
  'react-dom@19',
  'graphql@16',
  'graphql-tag@2',
  '@apollo/client@4',
  'rxjs@7',
  'urql@5',
  'graphql-request@7',
];

/** Each has where its tag is from, and a module with `useData` and a `Provider`. */
const CLIENTS = {
  'Apollo Client 4': [
    "import { gql } from '@apollo/client';",
    `import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
    import { ApolloProvider, useQuery } from '@apollo/client/react';
    const client = new ApolloClient({ link: new HttpLink({ uri: '/graphql' }), cache: new InMemoryCache() });
    export const Provider = (props) => <ApolloProvider client={client} {...props} />;
    export const useData = (query) => useQuery(query).data;`,
  ],
  urql: [
    "import { gql } from 'urql';",
    `import { cacheExchange, Client, fetchExchange, Provider as UrqlProvider, useQuery } from 'urql';
    const client = new Client({ url: '/graphql', exchanges: [cacheExchange, fetchExchange] });
    export const Provider = (props) => <UrqlProvider value={client} {...props} />;
    export const useData = (query) => useQuery({ query })[0].data;`,
  ],
  'graphql-request, with graphql-tag': [
    "import gql from 'graphql-tag';",
    `import { request } from 'graphql-request';
    import { useEffect, useState } from 'react';
    export const Provider = ({ children }) => children;
    export function useData(query) {
      const [data, setData] = useState();
      useEffect(() => void request('/graphql', query).then(setData), [query]);
      return data;
    }`,
  ],
};

const IGNORED_TAG = '// graphql-precompile-ignore\nexport const kept = gql`query Kept { storeConfig { id } }`;';
const VARIANTS = {
  none: { heading: 'Not compiled' },
  lazy: { heading: '`"lazy"`', options: { output: 'lazy' } },
  ids: { heading: 'With ids', options: { output: 'lazy', persist: true } },
  kept: { heading: 'With one tag left to run time', options: { output: 'lazy' }, more: IGNORED_TAG },
};

/** Tags for the first queries and the fragments that they use, each fragment once. */
async function storefrontTags() {
  const queries = new Map();
  const fragments = new Map();
  for (const { definitions } of exportedValues(await bundle(peregrine(), {}))) {
    const query = definitions.find(({ operation }) => operation === 'query');
    if (!query?.name || queries.size === OPERATIONS || definitions.some((each) => print(each).includes('@client'))) {
      continue;
    }
    queries.set(query.name.value, query);
    for (const each of definitions) if (!each.operation) fragments.set(each.name.value, each);
  }
  const declared = new Map();
  function declare(node, prefix) {
    const text = print(node);
    const used = new Set(Array.from(text.matchAll(/\.\.\.(\w+)/g), ([, name]) => name));
    for (const name of used) if (!declared.has(name)) declare(fragments.get(name), 'const _');
    const values = Array.from(used, (name) => `\${_${name}}`).join('\n');
    declared.set(node.operation ? node : node.name.value, `${prefix}${node.name.value} = gql\`\n${text}\n${values}\`;`);
  }
  for (const query of queries.values()) declare(query, 'export const ');
  return [...declared.values()].join('\n');
}

function gzippedBytes(root, [head, client], tags, { options, more = '' }) {
  const plugin = options
    ? `require(${JSON.stringify(path.join(PROJECT, 'dist/hosts/vite'))})(${JSON.stringify(options)})`
    : '';
  const files = {
    'vite.config.cjs': `module.exports = { logLevel: 'error', plugins: [${plugin}], build: { rolldownOptions: { input: 'main.jsx', output: { entryFileNames: 'main.js' } } } };`,
    'client.jsx': client,
    'queries.js': [head, tags, more].join('\n'),
    'main.jsx': `import { createRoot } from 'react-dom/client';
      import { Provider, useData } from './client';
      import * as queries from './queries';
      const Panel = ({ query }) => <pre>{JSON.stringify(useData(query))}</pre>;
      const panels = Object.entries(queries).map(([name, query]) => <Panel key={name} query={query} />);
      createRoot(document.body).render(<Provider>{panels}</Provider>);`,
  };
  fs.mkdirSync(root, { recursive: true });
  for (const [file, content] of Object.entries(files)) fs.writeFileSync(path.join(root, file), content);
  execFileSync(process.execPath, ['../node_modules/vite/bin/vite.js', 'build'], { cwd: root });
  const code = fs.readFileSync(path.join(root, 'dist/main.js'), 'utf8');
  assert.equal(/query \w+\(\$\w+:\w/.test(code), options !== undefined, 'Only a compiled app has minified queries');
  return gzipSync(code).length;
}

async function benchApps() {
  const root = path.join(installTools('apps', PACKAGES), 'app');
  const tags = await storefrontTags();
  const rows = mapValues(CLIENTS, (client) =>
    mapValues(VARIANTS, (variant) => gzippedBytes(root, client, tags, variant)),
  );
  printTable(
    `Gzipped bytes of a whole app with ${OPERATIONS} queries`,
    mapValues(VARIANTS, ({ heading }) => heading),
    rows,
  );
}

module.exports = benchApps;
