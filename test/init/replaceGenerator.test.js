import { BIN, expectSuccess, GQL, Project } from '../support/project';

const CONFIG = 'graphql-precompile.config.json';
const BOTH = ['typescript', 'typescript-operations'];
const THEIRS = 'export type ShelfQuery = {}; export type Album = {};';

function app(generates, files = {}, versions = { cli: '^7.0.0' }) {
  const devDependencies = Object.fromEntries(
    Object.entries(versions).map(([name, range]) => [`@graphql-codegen/${name}`, range]),
  );
  return new Project({
    'package.json': JSON.stringify({ private: true, devDependencies }),
    'schema.graphql':
      'scalar Date interface Node { id: ID! } type Album implements Node { id: ID! } type Query { albums: [Album!]! }',
    'codegen.json': JSON.stringify({ schema: 'schema.graphql', documents: 'src/*.ts', generates }),
    'src/shelf.ts': `${GQL}export const SHELF = gql\`query Shelf { albums { id } }\`;`,
    ...files,
  });
}

function replace(project) {
  const { status, output } = project.cli('init', '--replace-generator');
  expectSuccess({ status, output });
  return output;
}

const typesOf = (project, config = CONFIG) => JSON.parse(project.read(config)).types;

test('plain init leaves the types to the generator and names the flag, which then adds to the config', () => {
  const project = app({ 'src/api.ts': { plugins: BOTH } }, { 'src/api.ts': THEIRS });
  expect(project.cli('init').output).toContain('init --replace-generator');
  expect(typesOf(project)).toBeUndefined();

  project.write({
    [CONFIG]:
      '{\n  // Ours.\n  "schema": "schema.graphql",\n  "types": { "scalars": { "Date": "string" }, "watch": true }\n}\n',
  });
  expect(replace(project)).toContain('To match the generator, it would have:\n  {"scalars":{"ID":"string"}}');
  expect(project.read(CONFIG)).toContain('// Ours.');
  const { output, schema, types } = JSON.parse(project.read(CONFIG).replace('// Ours.', ''));
  expect({ output, schema }).toEqual({ output: undefined, schema: 'schema.graphql' });
  expect(types).toMatchObject({ out: './src/api.ts', watch: true, schemaTypes: true });
  expect(types.scalars).toEqual({ Date: 'string' });
  expect(project.read('src/api.ts')).toBe(THEIRS);

  const before = project.read(CONFIG);
  expect(replace(project)).toContain('is left as it is');
  expect(project.read(CONFIG)).toBe(before);
});

test.each([
  ['a byte-order mark and CRLF', CONFIG, '\uFEFF{\r\n  "strip": true\r\n}\r\n'],
  ['UTF-16', CONFIG, Buffer.from('\uFEFF{ "strip": true }', 'utf16le')],
  ['its place in package.json', 'package.json', '{\n\t"name": "app",\n\t"graphqlPrecompile": { "strip": true }\n}\n'],
])('a config with %s is added to', (_, file, content) => {
  const project = app({ 'src/api.ts': { plugins: BOTH } }, { [file]: content });
  replace(project);
  const json = JSON.parse(project.read(file));
  expect(json.graphqlPrecompile ?? json).toMatchObject({ strip: true, types: { out: './src/api.ts' } });
  expect(/[^\r]\n/.test(project.read(file))).toBe(!content.includes('\r'));
});

test('it says what to delete, and then types writes those files', () => {
  const project = app(
    { 'src/api.ts': { plugins: BOTH }, 'src/matcher.ts': ['fragment-matcher'] },
    { 'src/api.ts': THEIRS, 'src/matcher.ts': 'export default {};' },
  );
  expect(replace(project)).toContain(
    'Delete src/api.ts, src/matcher.ts.\n  Delete codegen.json.\n  Uninstall @graphql-codegen/cli.',
  );
  for (const file of ['src/api.ts', 'src/matcher.ts', 'codegen.json']) project.remove(file);
  expect(project.cli('types')).toMatchObject({ status: 0, stderr: '' });
  expect(project.run('src/matcher.ts').default).toEqual({ possibleTypes: { Node: ['Album'] } });
});

test('a config above the app is read and not run, and its other outputs stay', () => {
  const project = new Project({
    'package.json': JSON.stringify({
      devDependencies: { '@graphql-codegen/cli': '4' },
      scripts: { a: 'graphql-codegen -c tools.ts', b: 'x' },
    }),
    'tools.ts': `throw new Error('This must not run');
      const shared = { scalars: { Date: './dates#Day' }, typesPrefix: process.env.PREFIX, futureProofEnums: false };
      export default { schema: 'schema.graphql', config: shared, generates: {
        'server/resolvers.ts': { plugins: ['typescript', 'typescript-resolvers'] },
        'web/src/api.tsx': { documents: ['web/src/*.graphql', '!web/src/old.graphql'], plugins: [{ typescript: { enumsAsConst: true } }, 'typescript-operations'] },
      } };`,
    'schema.graphql': 'scalar Date scalar Blob type Query { today: Date }',
    'web/package.json': '{ "private": true }',
    'web/src/dates.ts': 'export type Day = string;',
    'web/src/a.graphql': 'query Today { today }',
  });
  const { output } = project.shell(`cd web && node ${JSON.stringify(BIN)} init --replace-generator`);
  expect(output).toContain('have no replacement: typesPrefix.');
  expect(output).toContain(
    'In ../tools.ts, delete these entries of "generates", and keep the others: web/src/api.tsx\n',
  );
  expect(output).not.toContain('Uninstall');
  expect(typesOf(project, `web/${CONFIG}`)).toEqual({
    out: './src/api.tsx',
    documents: ['./src/*.graphql', '!./src/old.graphql'],
    schemaTypes: true,
    names: 'pascal',
    enums: 'const',
    typename: 'optional',
    optional: { results: true },
    scalars: { ID: 'string', Blob: 'any', Date: "import('./src/dates').Day" },
  });
});

test('the installed version wins over the range, and an old one has flat scalars', () => {
  const installed = { 'node_modules/@graphql-codegen/typescript/package.json': '{ "version": "2.8.8" }' };
  const project = app({ 'src/api.ts': { plugins: ['typescript'] } }, installed, { typescript: '^7' });
  replace(project);
  expect(typesOf(project)).toMatchObject({ schemaTypes: { flatScalars: true }, scalars: { Date: 'any' } });
});

describe('names with no replacement', () => {
  const HOOKS =
    'export const ShelfDocument = {}; export function useShelfQuery() {} export type ShelfResult = {}; export const spare = 1;';
  const users = (source) => ({
    'src/gen/index.ts': `export * from '${source}'; export const own = 1;`,
    'src/a.ts': "import { useShelfQuery, own } from './gen'; useShelfQuery(own);",
    'src/b.test.ts': "import * as All from './gen'; let result: All.ShelfResult; All.useShelfQuery();",
    'src/c.vue':
      "<script lang=\"ts\">export { ShelfDocument } from './gen'; type R = import('./gen').ShelfResult;</script>",
  });
  const LIST = '3 names, used in 3 files:\n  ShelfResult (2 files), useShelfQuery (2 files), ShelfDocument (1 file)\n';

  test('in the replaced file, they hold the switch back', () => {
    const project = app(
      { 'src/gen/api.ts': { plugins: [...BOTH, 'typescript-react-apollo'], config: { withHooks: true } } },
      { 'src/gen/api.ts': THEIRS + HOOKS, ...users('./api') },
    );
    const output = replace(project);
    expect(output).toContain('have no replacement: typescript-react-apollo, withHooks.');
    expect(output).toContain(`In src/gen/api.ts, we have no replacement for ${LIST}`);
    expect(output).toContain('Keep the generator, and delete nothing yet.');
    expect(output).not.toMatch(/Delete|Uninstall/);
    expect(output).not.toContain('npx graphql-precompile types');
  });

  test('in a file of their own, they stay, and our types keep clear of their documents', () => {
    const project = app(
      {
        'src/gen/api.ts': { plugins: BOTH },
        'src/gen/hooks.ts': { preset: 'import-types', plugins: ['typescript-react-apollo'] },
      },
      { 'src/gen/api.ts': THEIRS, 'src/gen/hooks.ts': HOOKS, ...users('./hooks') },
    );
    const output = replace(project);
    expect(output).toContain(
      `src/gen/hooks.ts stays with the generator (import-types, typescript-react-apollo). We have no replacement for ${LIST}`,
    );
    expect(output).toContain('We generate every name that the project imports from src/gen/api.ts.');
    expect(typesOf(project).documentTypes).toBe(false);
  });

  test('are found in a file that is not generated yet', () => {
    const project = app(
      { 'src/api.ts': { plugins: BOTH } },
      { 'src/a.ts': "import { useShelfQuery, type ShelfQuery } from './api';" },
    );
    expect(replace(project)).toContain('1 name, used in 1 file:\n  useShelfQuery (1 file)\n');
  });

  test("take in the client preset's functions", () => {
    const project = app(
      { 'src/gql/': { preset: 'client' } },
      {
        'src/gql/graphql.ts': THEIRS,
        'src/gql/fragment-masking.ts': 'export function useFragment() {}',
        'src/gql/index.ts': "export * from './fragment-masking';",
        'src/a.ts': "import { useFragment } from './gql';",
      },
    );
    expect(replace(project)).toContain('In src/gql/fragment-masking.ts, we have no replacement for 1 name');
    expect(typesOf(project)).toEqual({
      out: './src/gql/graphql.ts',
      documents: ['src/*.ts'],
      names: 'pascal',
      masking: true,
    });
  });
});

test('once the types have moved out of the file with the hooks, a second run takes the new file', () => {
  const project = app({ 'src/api.ts': { plugins: [...BOTH, 'typescript-react-apollo'] } });
  replace(project);
  const generates = {
    'src/types.ts': { plugins: BOTH, hooks: { afterOneFileWrite: ['prettier --write'] } },
    'src/api.ts': {
      preset: 'import-types',
      presetConfig: { typesPath: './types' },
      plugins: ['typescript-react-apollo'],
    },
  };
  const output = replace(
    project.write({
      'codegen.json': JSON.stringify({ schema: 'schema.graphql', documents: 'src/*.ts', generates }),
      'src/types.ts': THEIRS,
      'src/api.ts': "export * from './types'; export const ShelfDocument = gql`query Shelf { __typename }`;",
      'src/a.ts': "import type { Album } from './api';",
    }),
  );
  expect(output).toContain(
    'Delete src/types.ts.\n  In codegen.json, delete these entries of "generates", and keep the others: src/types.ts\n',
  );
  expect(output).toContain('have that formatter ignore src/types.ts.');
  expect(typesOf(project)).toMatchObject({
    out: './src/types.ts',
    documentTypes: false,
    documents: ['src/*.ts', '!./src/api.ts'],
  });
});

test('errors that are all in other packages are put down to those, and the advice leaves a wrong query an error', () => {
  const other = { 'demo/package.json': '{}', 'demo/a.js': `${GQL}gql\`query Demo { albums { colour } }\`;` };
  const project = app({ 'src/api.ts': { plugins: BOTH } }, other);
  expect(replace(project)).toContain('All of them are in these packages: demo\n');
  expect(project.cli('types')).toMatchObject({ status: 0, stderr: '' });
  const { severity, ...options } = JSON.parse(project.read(CONFIG));
  expect(severity).toEqual({ schema: 'warn' });
  project.write({ [CONFIG]: JSON.stringify(options), [`demo/${CONFIG}`]: '{}' });
  expect(project.cli('check').status).toBe(0);
  expect(project.write({ 'src/typo.ts': `${GQL}gql\`query Typo { nope }\`;` }).cli('check').status).toBe(1);
});

test("a second file with the schema's types is told to pass ours on", () => {
  const project = app({
    'src/schema.ts': { plugins: ['typescript'] },
    'src/api.ts': { plugins: ['typescript-operations'], config: { importSchemaTypesFrom: './src/schema.ts' } },
  });
  const output = replace(project);
  expect(output).toContain("Replace all that is in src/schema.ts with: export * from './api.js';");
  expect(output).not.toContain('no replacement');
  expect(typesOf(project)).toMatchObject({ schemaTypes: true, enums: 'enum' });
});

test('the line that passes on a declaration file names its module', () => {
  const project = app({
    'src/schema.d.ts': { plugins: ['typescript'] },
    'src/api.d.ts': { plugins: ['typescript-operations'], config: { importSchemaTypesFrom: './src/schema.d.ts' } },
  });
  expect(replace(project)).toContain("export * from './api.js';");
});

test('with a schema that is only on a server, it sets no types and says what to do', () => {
  const config = { schema: 'http://localhost:1/graphql', generates: { 'src/api.ts': { plugins: BOTH } } };
  const project = app({}, { 'codegen.json': JSON.stringify(config), 'schema.graphql': '' });
  expect(replace(project)).toMatch(/schema http:\/\/localhost:1\/graphql --out[^]*so keep the generator/);
  expect(typesOf(project)).toBeUndefined();
});

test.each([
  ['no config', {}, 'No config of GraphQL Code Generator'],
  [
    'only resolvers',
    { 'codegen.yml': 'generates:\n  a.ts:\n    plugins: [typescript, typescript-resolvers]' },
    'has no output that our types could replace',
  ],
])('with %s, it fails and writes nothing', (_, files, message) => {
  const project = new Project(files);
  expect(project.cli('init', '--replace-generator')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(project.has(CONFIG)).toBe(false);
});

test('a config that cannot be parsed is an error with its place', () => {
  const { status, stderr } = new Project({ 'codegen.yml': 'generates:\n\ta.ts: []' }).cli(
    'init',
    '--replace-generator',
  );
  expect(status).toBe(1);
  expect(stderr).toContain('codegen.yml:2:1: error: This is not valid YAML');
});
