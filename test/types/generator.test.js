import { Project } from '../support/project';
import { tsc, typedFiles } from '../support/typeScript';

const SCHEMA = `
  scalar Date
  scalar Money
  enum Format { LONG_PLAY single }
  enum spare_enum { NEVER }
  interface Node { id: ID! kids(first: Int): [Node] }
  union any_thing = HTMLAlbum | Page
  input Filter { ids: [ID], size: Int! = 3, format: Format, from: Date, grid: [[Int!]] }
  input Spare { a: Int }
  type Page implements Node { id: ID! kids(first: Int): [Node] cursor: String price: Money! }
  type HTMLAlbum implements Node {
    id: ID! kids(first: Int): [Node] format: Format grid: [[Int!]!]!
    top_tracks(first: Int, size: Int! = 2, ids: [ID!]!): Page!
  }
  type Query { albums(ids: [ID!], filter: Filter): [HTMLAlbum!]! node: Node thing: any_thing }
  type Mutation { rate(stars: Int!): HTMLAlbum }`;

const DOCUMENTS = `
  query getHTMLquery($ids: [ID!], $filter: Filter, $more: Boolean! = true) {
    albums(ids: $ids, filter: $filter) { format grid ...tile_Fragment top_tracks(ids: []) @include(if: $more) { price cursor } }
    node { ...Linked }
  }
  query ShelfQuery { thing { ... on Page { id } ... on HTMLAlbum { format } } }
  query Kinds { __schema { types { kind name } } }
  mutation Rate($stars: Int!) { rate(stars: $stars) { id } }
  fragment tile_Fragment on HTMLAlbum { id }
  fragment Linked on Node { id ... on HTMLAlbum { format } }`;

const BOTH = ['typescript', 'typescript-operations'];
const HELPERS = /^(?:Make\w+|Incremental|Maybe|InputMaybe|Exact)$/;
const scalars = { Money: './money#Money', Date: { input: 'Date', output: 'string' }, Unknown: 'string' };

const CASES = {
  defaults: [5, BOTH, {}],
  strict: [5, BOTH, { avoidOptionals: true, nonOptionalTypename: true, omitOperationSuffix: true, scalars }],
  parts: [
    5,
    BOTH,
    { avoidOptionals: { field: true, defaultValue: true }, dedupeOperationSuffix: true, enumsAsConst: true },
  ],
  kept: [5, BOTH, { namingConvention: 'keep', skipTypename: true, immutableTypes: true, defaultScalarType: 'string' }],
  inputs: [5, BOTH, { onlyOperationTypes: true, nonOptionalTypename: true, skipTypeNameForRoot: true }],
  masked: [5, BOTH, { inlineFragmentTypes: 'mask', omitOperationSuffix: true, enumsAsTypes: true }],
  newest: [
    7,
    ['typescript-operations'],
    { avoidOptionals: { variableValue: true, inputValue: true }, enumType: 'const' },
  ],
  schema: [
    7,
    ['typescript'],
    { avoidOptionals: { object: true }, namingConvention: { enumValues: 'change-case-all#upperCase' } },
  ],
};

test("after init, each type of the generator's is ours, and fits in both directions", () => {
  const judge = new Project(typedFiles({}, {}, { noUnusedLocals: true }));
  for (const [name, [major, plugins, config]] of Object.entries(CASES)) {
    const project = new Project({
      'package.json': JSON.stringify({
        name,
        devDependencies: { '@graphql-codegen/typescript-operations': `^${major}.0.0` },
      }),
      'schema.graphql': SCHEMA,
      'src/all.graphql': DOCUMENTS,
      'src/money.ts': 'export type Money = { cents: number };',
      'codegen.json': JSON.stringify({
        schema: 'schema.graphql',
        documents: 'src/all.graphql',
        generates: { 'src/api.ts': { plugins, config } },
      }),
    });
    expect(project.node([require.resolve('../support/runGeneratorConfig.cjs'), String(major)]).output).toBe('');
    const theirs = project.read('src/api.ts');
    expect(project.cli('init', '--replace-generator').output).toContain('We generate every name');
    project.remove('src/api.ts');
    expect(project.cli('types')).toMatchObject({ status: 0, stderr: '' });

    const namesIn = (pattern) => [...new Set(theirs.match(pattern))].filter((each) => !HELPERS.test(each));
    const fits = (type, label) =>
      `export const to${label} = (value: ${type('Theirs')}): ${type('Ours')} => value;
       export const from${label} = (value: ${type('Ours')}): ${type('Theirs')} => value;`;
    const types = namesIn(/(?<=^export (?:type|enum) )\w+/gm);
    expect(types.length).toBeGreaterThan(10);
    judge.write({
      [`src/${name}/theirs.ts`]: `// @ts-nocheck\n${theirs}`,
      [`src/${name}/api.ts`]: project.read('src/api.ts'),
      [`src/${name}/money.ts`]: project.read('src/money.ts'),
      // Two enums of one name fit if their members do.
      [`src/${name}/use.ts`]: [
        "import type * as Theirs from './theirs'; import type * as Ours from './api';",
        ...types.map((each) => fits((side) => `${side}.${each}`, each)),
        ...namesIn(/(?<=^export (?:const|enum) )\w+/gm).map((each) =>
          fits((side) => `keyof typeof ${side}.${each}`, `Keys${each}`),
        ),
      ].join('\n'),
    });
  }
  expect(tsc(judge)).toBe('');
}, 120_000);
