import { webpackScript } from '../support/hostFiles';
import { install, pack } from '../support/install';
import { GQL, NAME, Project } from '../support/project';
import { typedFiles } from '../support/typeScript';
import { eventually, freePort, settle, start } from '../support/watch';

let tools;
beforeAll(() => {
  tools = install([
    pack(),
    ...'graphql@16 graphql-tag@2 vite@8 webpack@5 next@16 react@19 react-dom@19 typescript@5.9 @types/node@20 @types/react@19'.split(
      ' ',
    ),
  ]);
});

test.each([
  [
    'Vite',
    { 'vite.config.mjs': `import precompile from '${NAME}/vite'; export default { plugins: [precompile()] };` },
    (port) => ['../node_modules/vite/bin/vite.js', '--host', '127.0.0.1', '--port', port],
  ],
  ['webpack', webpackScript({ test: '.graphql', loader: `${NAME}/webpack` }), () => ['build.js', 'watch']],
  [
    'Next.js',
    {
      'next.config.js': `module.exports = require('${NAME}/next')();`,
      'src/app/page.js': 'export default () => null;',
    },
    (port) => ['../node_modules/next/dist/bin/next', 'dev', '-H', '127.0.0.1', '-p', port],
  ],
])("%s's dev server writes the types once for each change", async (_, files, args) => {
  const sources = { 'src/q.graphql': 'query First { book { genre } }', 'src/main.js': "import './q.graphql';" };
  const project = new Project(typedFiles({ ...sources, ...files }, { types: { watch: true, enums: 'const' } }), {
    links: false,
    parent: tools.root,
  });
  const server = start(project, args(await freePort()), { NEXT_TELEMETRY_DISABLED: '1' });
  const hasType = (name) => eventually(() => expect(project.read('src/graphql-types.ts')).toContain(name));
  await hasType('FirstQuery');
  project.write({ 'src/new.js': `${GQL}gql\`query Second { book { id } }\`;` });
  await hasType('SecondQuery');
  await settle();
  await settle();
  expect(server.output().match(/\d+ declarations? written/g)).toEqual([
    '3 declarations written',
    '1 declaration written',
  ]);
  await server.stop();
});

test('the heap levels off while operations keep changing', () => {
  const project = new Project({
    'graphql-precompile.config.json': '{ "schema": "schema.graphql", "types": true }',
    'schema.graphql': 'type Query { a: Int }',
    'edit.cjs': `const { types } = require('babel-plugin-graphql-precompile/api');
      (async () => {
        for (let edit = 1; edit <= 1500; edit++) {
          const fields = Array.from({ length: 100 }, (_, index) => 'field' + edit + 'x' + index + ': a');
          require('fs').writeFileSync('q.graphql', 'query Q { ' + fields + ' }');
          await types({ globs: 'q.graphql' });
          if (edit % 500 === 0) gc(), console.log(process.memoryUsage().heapUsed / 1e6);
        }
      })();`,
  });
  const [early, , late] = project.node(['--expose-gc', 'edit.cjs']).stdout.split('\n').map(Number);
  expect(project.read('graphql-types.d.ts')).toContain('field1500x0');
  expect(late - early).toBeLessThan(4);
});
