import { configFile, GQL, Project } from '../support/project';
import { EXPECT, tsc, typed, typedFiles } from '../support/typeScript';

const OUT = 'src/graphql-types.d.ts';
const withTypes = (types) => configFile({ schema: './schema.graphql', types });

test('readonly holds for results and for lists, and variables can still be built key by key', () => {
  const project = typed(
    {
      'schema.graphql': 'input Box { ids: [ID!]! } type Query { grid(ids: [ID!], box: Box): [[Int!]!]! }',
      'src/q.graphql': 'query Grid($ids: [ID!], $box: Box) { grid(ids: $ids, box: $box) }',
      'src/main.ts': `${EXPECT} import type { Box, GridQuery, GridQueryVariables } from './q.graphql';
        holds<Is<GridQuery, { readonly grid: readonly (readonly number[])[] }>>();
        holds<Is<Box, { readonly ids: readonly (string | number)[] }>>();
        export const set = (variables: GridQueryVariables, ids: readonly string[]) => void (variables.ids = ids);`,
    },
    { types: { readonly: true } },
  );
  expect(tsc(project)).toBe('');
});

test('a variable that @export supplies is optional, also from a fragment', () => {
  const project = typed({
    'schema.graphql': 'type Query { me: ID! user(id: ID!, size: Int!): String }',
    'src/q.graphql': `query User($id: ID!, $size: Int!) { ...Me user(id: $id, size: $size) }
      fragment Me on Query { me @client @export(as: "id") }`,
    'src/main.ts': `${EXPECT} import type { UserQueryVariables } from './q.graphql';
      holds<Is<UserQueryVariables, { id?: string | number; size: number }>>();`,
  });
  expect(tsc(project)).toBe('');
});

test.each(['const', 'enum'])('under enums: "%s", every enum compiles and has each value once', (enums) => {
  const project = typed(
    {
      'schema.graphql':
        'enum Blood { A_B AB Ab } enum Pair { A_B AB } enum eval { ON } enum arguments { ON } type Query { a: eval }',
      'src/q.graphql': '{ a __schema { types { kind } } }',
      'src/main.ts': `${EXPECT} import { __TypeKind, arguments_, eval_ } from './graphql-types'; import type query from './q.graphql';
        export const data: ResultOf<typeof query> = { a: eval_.On, __schema: { types: [{ kind: __TypeKind.InputObject }] } };
        export const on = arguments_.On;
        holds<Is<ResultOf<typeof query>['__schema']['types'][0]['kind'], __TypeKind>>();`,
    },
    { types: { enums, names: { enumValues: 'pascal' } } },
  );
  expect(tsc(project)).toBe('');
  const { Blood, Pair } = project.run('src/graphql-types.ts');
  expect(Blood).toEqual({ A_B: 'A_B', AB: 'AB', Ab: 'Ab' });
  expect(Pair).toEqual({ AB: 'A_B', Ab: 'AB' });
});

describe('schemaTypes', () => {
  test("an operation with a schema type's name is an error", () => {
    const project = new Project(
      typedFiles(
        { 'src/q.graphql': '\nquery Book { book { id } }' },
        { types: { schemaTypes: true, suffixes: 'omit' } },
      ),
    );
    const { status, stderr } = project.cli('types');
    expect(status).toBe(1);
    expect(stderr).toMatch(/q\.graphql:2:1: error: The type of "Book" would be named Book.*\[type-name-clash\]/);
  });

  test("a document's type gives way to any other name", () => {
    const project = typed(
      {
        'schema.graphql': 'type Record { id: ID } type TaxDocument { id: ID! } type Query { tax: TaxDocument }',
        'src/q.graphql':
          'query Tax { tax { id } } query Legal { tax { ...LegalDocument } } fragment LegalDocument on TaxDocument { id }',
        'src/main.ts': `${EXPECT} import type { LegalDocument, TaxDocument } from './graphql-types';
          holds<Is<LegalDocument, { id: string }>>();
          holds<Is<TaxDocument, { __typename?: 'TaxDocument'; id: string }>>();`,
      },
      { types: { schemaTypes: true, suffixes: 'omit' } },
    );
    expect(tsc(project)).toBe('');
  });

  test('flatScalars gives the scalars of older generators', () => {
    const main = `${EXPECT} import type { Exact, InputMaybe, Maybe, Scalars } from './graphql-types';
      holds<Is<Maybe<Scalars['Float']>, number | null>>();
      holds<Is<Exact<{ a: InputMaybe<Scalars['Date']> }>, { a: string | null }>>();`;
    const types = { schemaTypes: { flatScalars: true }, scalars: { Date: 'string' } };
    expect(tsc(typed({ 'src/main.ts': main }, { types }))).toBe('');
  });
});

test('documents says which files get types, tests among them', () => {
  const tag = (text) => `${GQL}export const Q = gql\`${text}\`;`;
  const project = typed(
    {
      'src/a.ts': tag('query Same { book { id } }'),
      'src/a.test.ts': tag('query InTest { book { ...Card } }'),
      'src/card.ts': tag('fragment Card on Book { id }'),
      'src/legacy/b.ts': tag('query Same { book { title } }'),
    },
    { types: { documents: ['src/**/*.ts', '!src/legacy/**'], documentTypes: false } },
  );
  expect(project.read(OUT).match(/(?<=export type )\w+/g)).toEqual([
    'CardFragment',
    'InTestQuery',
    'InTestQueryVariables',
    'SameQuery',
    'SameQueryVariables',
  ]);
  expect(project.has('schema.graphql.d.ts')).toBe(false);
  expect(project.write(withTypes({ documents: 'scr/*.ts' })).cli('types').stderr).toContain('matches no file');
});

test.each(['src/possible.json', 'src/possible.ts', 'src/possible.js'])(
  'possibleTypes can be wrapped in %s',
  (possibleTypes) => {
    const project = typed(
      { 'src/q.graphql': '{ node { id } }' },
      { types: { possibleTypes, wrapPossibleTypes: true } },
    );
    const read = () =>
      possibleTypes.endsWith('.json') ? JSON.parse(project.read(possibleTypes)) : project.run(possibleTypes).default;
    expect(read()).toEqual({ possibleTypes: { Node: ['Author', 'Book'] } });
    expect(project.write(withTypes({ possibleTypes })).cli('types').status).toBe(0);
    expect(read()).toEqual({ Node: ['Author', 'Book'] });
  },
);

describe('when types.out is renamed', () => {
  const QUERY = { 'src/q.graphql': 'query A { book { id } }' };

  test.each(['src/old.ts', 'src/old.tsx', 'src/old.d.mts'])('%s is removed', (out) => {
    const project = typed(QUERY, { types: { out } }).write(withTypes({ out: 'src/new.ts' }));
    expect(project.cli('types', '--check').stderr).toContain(`${out} is left over`);
    expect(project.cli('types').status).toBe(0);
    expect(project.has(out)).toBe(false);
  });

  test("a user's copy stays, and so does the file of a config elsewhere", () => {
    const project = typed(
      {
        'web/q.graphql': 'query W { book { id } }',
        'web/graphql-precompile.config.json': JSON.stringify({
          schema: '../schema.graphql',
          types: { out: '../src/web.ts' },
        }),
        ...QUERY,
      },
      { types: { out: 'src/api.ts' } },
    );
    project.write({ 'src/copy.ts': project.read('src/api.ts') });
    expect(project.cli('types', 'src').status).toBe(0);
    expect(project.has('src/copy.ts')).toBe(true);
    expect(project.has('src/web.ts')).toBe(true);
  });
});
