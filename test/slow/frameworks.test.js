import fs from 'node:fs';
import { install, pack, pathWithTools } from '../support/install';
import { configFile, expectSuccess, GQL, NAME, Project } from '../support/project';

const CARD = { 'card.js': `${GQL}export const CARD = gql\`fragment Card on T { title }\`;` };
const tag = (name) => `gql\`query ${name} { ...Card } \${CARD}\``;

/** Builds on the newest Node, and holds the build to the manifest. */
function build(project, command, out) {
  const steps = [
    command,
    'graphql-precompile manifest --strict --out m.json',
    `graphql-precompile verify ${out} --manifest m.json`,
  ];
  const PATH = pathWithTools(project);
  const result = project.shell(steps.join(' && '), { PATH, NODE_ENV: undefined, NEXT_TELEMETRY_DISABLED: '1' });
  expectSuccess(result);
  return result.output;
}

const create = (packages, files) =>
  install([pack(), 'graphql@16', 'graphql-tag@2', 'react@19', 'react-dom@19', ...packages], {
    'package.json': '{ "name": "app", "type": "module" }',
    ...CARD,
    ...files,
  });

test('React Router splits a route that has tags in two functions', () => {
  // They ask for each other's exact version.
  const router = ['react-router', '@react-router/dev', '@react-router/node'].map((name) => `${name}@7.18.7`);
  const project = create([...router, 'isbot@5', 'vite@7'], {
    ...configFile({ persist: true }),
    'vite.config.js': `import { reactRouter } from '@react-router/dev/vite'; import graphqlPrecompile from '${NAME}/vite';
      export default { plugins: [reactRouter(), graphqlPrecompile()] };`,
    'react-router.config.js': "export default { future: { v8_splitRouteModules: 'enforce' } };",
    'app/routes.js': "export default [{ index: true, file: 'home.jsx' }];",
    'app/root.jsx': "import { Outlet } from 'react-router'; export default () => <html><body><Outlet /></body></html>;",
    'app/home.jsx': `${GQL}import { CARD } from '../card.js';
      export function clientLoader() { return ${tag('Loaded')}.documentId; }
      export default function Home() { return <p>{${tag('Shown')}.documentId}</p>; }`,
  });
  expect(build(project, 'react-router build', 'build/client')).toContain('2 ids in');
  expect(fs.readdirSync(project.path('build/client/assets')).join()).toContain('home-client-loader');
});

test.each(['', '--turbopack'])('Next.js 15 builds with a schema outside its root: next build %s', (flag) => {
  const own = { '*.txt': { loaders: ['./text-loader.cjs'], as: '*.js' } };
  const project = create(['next@15'], {
    ...configFile({ persist: true, schema: outsideSchema() }),
    'next.config.js': `import withGraphql from '${NAME}/next';
      export default withGraphql({ experimental: { turbo: { rules: ${JSON.stringify(own)} } } });`,
    'text-loader.cjs': 'module.exports = (text) => `export default ${JSON.stringify(text)};`;',
    'word.txt': 'ownRule',
    'books.graphql': 'query Books { title }',
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/page.js': `'use client';
      ${GQL}import { CARD } from '../card.js'; import { Books } from '../books.graphql';
      ${flag ? "import word from '../word.txt';" : "const word = 'ownRule';"}
      export default () => <p>{[word, Books.documentId, ${tag('Shown')}.documentId].join()}</p>;`,
  });
  expect(build(project, `next build ${flag}`, '.next/static')).toContain('2 ids in');
  expect(project.read('.next/server/app/index.html')).toMatch(/ownRule,\w{64},\w{64}/);
});

function outsideSchema() {
  const files = { 'schema.graphql': 'schema { query: T } type T { title: String }' };
  return new Project(files, { links: false }).path('schema.graphql');
}
