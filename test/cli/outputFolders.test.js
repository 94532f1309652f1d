import { BIN, configFile, GQL, Project } from '../support/project';
import { eventually, settle, start } from '../support/watch';

const tag = (name) => `${GQL}gql\`query ${name} { a }\`;`;

test("a package's dist is output, and src/coverage is not", () => {
  const project = new Project({
    ...configFile({ persist: true }),
    'packages/ui/package.json': '{}',
    'packages/ui/dist/a.js': tag('Built'),
    'packages/build/a.js': tag('Package'),
    'src/coverage/a.js': tag('Source'),
  });
  project.cli('manifest', '--out', 'm.json');
  expect(Object.values(JSON.parse(project.read('m.json'))).sort()).toEqual(['query Package{a}', 'query Source{a}']);
});

test('types removes a left-over declaration from the one and not from the other', () => {
  const project = new Project({
    ...configFile({ schema: 's.graphql', types: true }),
    's.graphql': 'type Query { a: Int }',
    'packages/ui/package.json': '{}',
    'src/a.graphql': 'query A { a }',
  });
  project.cli('types');
  const copies = ['packages/ui/dist/a.graphql.d.ts', 'src/coverage/a.graphql.d.ts'];
  project.write(Object.fromEntries(copies.map((file) => [file, project.read('src/a.graphql.d.ts')]))).cli('types');
  expect(copies.filter((file) => project.has(file))).toEqual([copies[0]]);
});

test('types --watch sees a new file in src/coverage', async () => {
  const project = new Project({ 'src/a.graphql': '{ a }' });
  const watcher = start(project, [BIN, 'types', '--watch']);
  await eventually(() => expect(project.has('src/a.graphql.d.ts')).toBe(true));
  for (const name of ['first', 'second']) {
    await settle();
    project.write({ [`src/coverage/${name}.graphql`]: '{ a }' });
    await eventually(() => expect(project.has(`src/coverage/${name}.graphql.d.ts`)).toBe(true));
  }
  await watcher.stop();
});
