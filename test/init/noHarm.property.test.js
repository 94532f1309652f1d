// What built before `init` builds after it, with the same documents.
import path from 'node:path';
import { print } from 'graphql';
import { seededPicker } from '../../scripts/seededOperations';
import { GQL, Project } from '../support/project';

const SCHEMAS = [
  {},
  { 'schema.graphql': 'type Query { book: Book } type Book { admin: Int web: Int id: ID }' },
  { 'schema.graphql': 'type Query { book: Book } type Book { id: ID }' },
  { 'local.graphql': 'type Query { isOpen: Boolean }' },
  { 'schema.graphql': 'type Query { book: Gone }' },
  { 'codegen.yml': 'schema: api/*.graphql', 'api/a.graphql': 'extend type Query { other: Int }' },
];

const OPERATIONS = [
  'query NAME { book { id } }',
  'query NAME { book { ...Own } } ${OWN}',
  'query NAME { book { ...Own ...Extra } } ${OWN} ${EXTRA}',
  'query NAME { book { ${field()} } }',
  'query NAME($unused: Int) { boook { id } isOpen @client }',
  '{ book { id } }',
];

/** Two apps, each of whose bundlers takes `@` for its own `src`. Only some say so in a jsconfig. */
function generate(pick) {
  const files = {
    ...pick(SCHEMAS),
    'package.json': JSON.stringify({ dependencies: pick([{}, { '@apollo/client': '4' }, { urql: '5' }]) }),
  };
  for (const app of ['admin', 'web']) {
    const extra = pick([`@/${app}`, `./${app}`]);
    const tags = [0, 1].map(
      (index) => `export const Q${index} = gql\`${pick(OPERATIONS).replace('NAME', app + index)}\`;`,
    );
    files[`${app}/package.json`] = '{}';
    if (pick([true, false])) {
      files[`${app}/jsconfig.json`] = '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }';
    }
    files[`${app}/src/own.js`] = `${GQL}export const OWN = gql\`fragment Own on Book { ${app} }\`;`;
    files[`${app}/src/${app}.js`] = `${GQL}export const EXTRA = gql\`fragment Extra on Book { id }\`;`;
    files[`${app}/src/main.js`] =
      `${GQL}import { OWN } from '${pick(['@/own', './own'])}'; import { EXTRA } from '${extra}';
      const field = () => ['id'].pop(); ${tags.join('\n')}`;
  }
  return new Project(files);
}

function documentsOf(project) {
  return ['admin', 'web'].flatMap((app) => {
    const aliased = ['own', app].map((name) => [`@/${name}`, project.run(path.join(app, 'src', `${name}.js`))]);
    return Object.values(project.run(path.join(app, 'src/main.js'), Object.fromEntries(aliased)));
  });
}

test('init does no harm', () => {
  jest.spyOn(console, 'warn').mockImplementation(() => {});
  const pick = seededPicker(31);
  const seen = { ids: 0, noIds: 0, lowered: 0 };
  for (let round = 0; round < 40; round++) {
    const project = generate(pick);
    const before = documentsOf(project).map(print);
    expect(project.cli('init', '--persist').status).toBe(0);
    const after = documentsOf(project);
    expect(after.map(print)).toEqual(before);

    const { persist, severity } = JSON.parse(project.read('graphql-precompile.config.json'));
    seen[persist ? 'ids' : 'noIds']++;
    if (severity) seen.lowered++;
    if (!persist) continue;
    expect(project.cli('manifest', '--format', persist.format ?? 'flat', '--out', 'm.json').status).toBe(0);
    const listed = JSON.parse(project.read('m.json'));
    const textOf = (id) => listed[id] ?? listed.operations.find((each) => each.id === id).body;
    const ownField = (text) => /fragment Own on Book\s*\{\s*(\w+)/.exec(text)?.[1];
    expect(after.map(({ documentId }) => ownField(textOf(documentId)))).toEqual(before.map(ownField));
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(2);
});
