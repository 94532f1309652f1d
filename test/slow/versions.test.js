import fs from 'node:fs';
import { exec, install, NEWEST_NODE, OLDEST_NODE, pack } from '../support/install';
import { PINNED_IDS } from '../support/pinnedIds';
import { configFile } from '../support/project';

const babel = (version, others) => [
  `@babel/core@${version}`,
  `@babel/preset-typescript@${others}`,
  `@babel/plugin-transform-modules-commonjs@${others}`,
];

test.each([
  [[...babel(8, 8), 'graphql@17'], NEWEST_NODE, /^Node 24\..*Babel 8\..*graphql 17\./],
  [[...babel('7.17.0', '7.17'), 'graphql@15'], OLDEST_NODE, /^Node 20\..*Babel 7\.17\.0, graphql 15\./],
])('the core cases pass with %j', (packages, program, versions) => {
  const files = { 'cases.cjs': fs.readFileSync(require.resolve('../support/coreCases.cjs')) };
  const project = install([pack(), 'babel-plugin-macros@3', 'graphql-tag@2', ...packages], files);
  const node = (...args) => exec(program, args, project.root);
  expect(node('cases.cjs', JSON.stringify({ pinnedIds: PINNED_IDS }))).toMatch(versions);

  project.write({ '.babelrc': '{ "plugins": ["graphql-precompile"], "presets": ["@babel/preset-typescript"] }' });
  const cli = (...args) => node('node_modules/.bin/graphql-precompile', ...args);
  expect(cli('manifest', '*.graphql', 'part.ts', '--out', 'm.json', '--format', 'apollo')).toContain(
    '1 operation from 4 files',
  );
  expect(cli('compile', 'q.graphql')).toContain('as Q');
  expect(node('-p', "require('babel-plugin-graphql-precompile/server').createLookup('m.json')('none')")).toBe(
    'undefined\n',
  );

  project.write({
    ...configFile({ schema: 'schema.graphql', types: true }),
    'typed.graphql': 'query Typed($n: Int) { a(n: $n) }',
  });
  cli('types', 'typed.graphql');
  expect(project.read('typed.graphql.d.ts')).toContain('export type TypedQuery = {\n  a: number | null;\n};');
});

test('on graphql 17, a GET goes by its operationName also where fragments have arguments', () => {
  const text = 'query Read{...F(n:1)} mutation Write{a} fragment F($n:Int) on Query{a(n:$n)}';
  const script = `const guard = require('babel-plugin-graphql-precompile/server').persistedDocuments({ manifest: { both: '${text}' } });
    const server = require('http').createServer((request, response) => guard(request, response, () => response.end()));
    server.listen(0, '127.0.0.1', async () => {
      for (const name of ['Read', 'Write']) {
        console.log(String((await fetch('http://127.0.0.1:' + server.address().port + '/?id=both&operationName=' + name)).status));
      }
      process.exit();
    });`;
  const project = install([pack(), 'graphql@17']);
  expect(exec(NEWEST_NODE, ['-e', script], project.root)).toBe('200\n405\n');
});

test('graphql 15.0 validates against a schema', () => {
  const project = install([pack(), 'graphql@15.0.0'], {
    ...configFile({ schema: 'schema.graphql' }),
    'schema.graphql': 'type Query { a: Int @deprecated }',
    'q.graphql': '{ a b }',
  });
  expect(project.node(['node_modules/.bin/graphql-precompile', 'check']).stderr).toMatch(
    /^q.graphql:1:5: error: Cannot query/,
  );
});
