import { compat } from '../../dist/api';
import { BIN, configFile, Project } from '../support/project';

const SCHEMA = `
  enum Sort { NEW OLD @deprecated }
  enum State { OPEN SHUT }
  input Near { km: Int = 5 lat: Float }
  input Filter { word: String near: Near tags: [String] and: [Filter!] }
  interface Named { name: String nick: String @deprecated }
  type Shop implements Named { name: String! nick: String @deprecated tags: [String!] state: State fax: String @deprecated }
  type Pet implements Named { name: String! nick: String @deprecated }
  union Hit = Shop | Pet
  type Query { shops(filter: Filter, sort: Sort, first: Int = 10, max: Int @deprecated): [Shop!]! named: Named hit: Hit }
  type Mutation { open: Shop }`;

const manifest = (...texts) => JSON.stringify(Object.fromEntries(texts.map((text) => [text.replace(/\W/g, ''), text])));

async function judge(operation, from, to, options = {}) {
  const next = SCHEMA.replace(from, to);
  expect(next).not.toBe(SCHEMA);
  const { root: cwd } = new Project({
    'now.graphql': SCHEMA,
    'next.graphql': next,
    'm.json': manifest(operation),
    ...configFile(options),
  });
  const { errors, warnings } = await compat({ cwd, globs: 'm.json', schema: 'next.graphql', before: 'now.graphql' });
  return [...errors.map(({ coordinate }) => coordinate), ...warnings.map(({ coordinate }) => `warn ${coordinate}`)];
}

const FILTER = 'query($f:Filter){shops(filter:$f){name}}';

test.each([
  ['a field goes', '{shops{state}}', 'state: State', '', ['Shop.state']],
  ['an argument goes', '{shops(first:1){name}}', 'first: Int = 10', '', ['Query.shops(first:)']],
  ['an argument is required', '{shops{name}}', 'sort: Sort', 'sort: Sort!', ['Query.shops(sort:)']],
  [
    "an argument no longer takes the variable's type",
    'query($n:Int){shops(first:$n){name}}',
    'first: Int = 10',
    'first: Float = 10',
    ['Query.shops(first:)'],
  ],
  ['a literal enum value goes', '{shops(sort:NEW){name}}', 'NEW OLD', 'OLD', ['Sort.NEW']],
  [
    'a literal lacks a new field',
    '{shops(filter:{word:""}){name}}',
    'word: String',
    'word: String lang: ID!',
    ['Filter.lang'],
  ],
  ['a root type goes', 'mutation{open{name}}', 'type Mutation', 'type Other', ['Mutation']],
  ["a list's items can be null", '{shops{tags}}', 'tags: [String!]', 'tags: [String]', ['Shop.tags']],
  ['a list becomes one value', '{shops{tags}}', 'tags: [String!]', 'tags: String', ['Shop.tags']],
  ['an enum becomes a scalar', '{shops{state}}', 'enum State { OPEN SHUT }', 'scalar State', ['Shop.state']],
  [
    "one member's field can be null",
    '{named{name}}',
    'Pet implements Named { name: String!',
    'Pet implements Named { name: String',
    ['Pet.name'],
  ],
  [
    'a member leaves an interface that a fragment is on',
    '{hit{...F}}fragment F on Named{name}',
    'Pet implements Named',
    'Pet',
    ['Pet'],
  ],
  ['a field goes deep in a variable', FILTER, 'lat: Float', '', ['Near.lat']],
  ['a variable lacks a new field', FILTER, 'lat: Float', 'lat: Float lon: Float!', ['Near.lon']],
  ["a variable's field takes no null, though it has a default", FILTER, 'km: Int = 5', 'km: Int! = 5', ['Near.km']],
  ["a variable's list becomes one value", FILTER, 'tags: [String] ', 'tags: String ', ['Filter.tags']],
  ["a variable's scalar narrows", FILTER, 'lat: Float', 'lat: Int', ['Near.lat']],
  ["a variable's type becomes @oneOf", FILTER, 'input Filter', 'input Filter @oneOf', ['Filter']],

  ['a result gets a new value', '{shops{state}}', 'OPEN', 'OPEN SOLD', ['warn State.SOLD']],
  ['a result gets a new member', '{hit{__typename}}', 'Shop | Pet', 'Shop | Pet | Mutation', ['warn Mutation']],
  ['a default changes', '{shops{name}}', '= 10', '= 20', ['warn Query.shops(first:)']],
  [
    'a default changes behind an optional variable',
    'query($n:Int){shops(first:$n){name}}',
    '= 10',
    '= 20',
    ['warn Query.shops(first:)'],
  ],
  ["a default changes in a literal's type", '{shops(filter:{near:{lat:1}}){name}}', '= 5', '= 6', ['warn Near.km']],
  ["a default changes in a variable's type", FILTER, '= 5', '', ['warn Near.km']],
  [
    'an operation that was invalid loses a field',
    '{shops{state nope}}',
    'state: State',
    '',
    ['warn Shop.nope', 'warn Shop.state'],
  ],

  ['a default changes that is never used', 'query($n:Int=1){shops(first:$n){name}}', '= 10', '= 20', []],
  ['a field goes that a literal does not have', '{shops(filter:{word:""}){name}}', 'lat: Float', '', []],
  ['a value goes that only results have', '{shops{state}}', 'OPEN', '', []],
  ['a value comes that only inputs have', 'query($s:Sort){shops(sort:$s){name}}', 'NEW', 'NEW TOP', []],
  ["a variable's scalar widens", FILTER, 'km: Int', 'km: Float', []],
  ["a variable's inner type is renamed", FILTER, /\bNear\b/g, 'Close', []],
  ['the root type is renamed', '{hit{__typename}}', 'type Query', 'schema { query: Root } type Root', []],
  [
    'a member changes that the operation cannot meet',
    '{shops{...on Named{name}}}',
    'Pet implements Named { name: String!',
    'Pet implements Named { name: String',
    [],
  ],
])('%s', async (_, operation, from, to, expected) => {
  expect(await judge(operation, from, to)).toEqual(expected);
});

test('a rule that the server lacks can be lowered by its code, and a schema that is behind is no excuse', async () => {
  const clash = '{hit{...on Shop{x:name}...on Pet{x:nick}}}';
  expect(
    await judge(clash, 'Pet implements Named { name: String! nick: String @deprecated', 'Pet { name: String', {
      severity: { 'overlapping-fields-can-be-merged': 'off' },
    }),
  ).toEqual(['Pet.nick']);
  expect(await judge('{shops(first:1){name}}', 'first: Int = 10', '', { severity: { schema: 'warn' } })).toEqual([
    'Query.shops(first:)',
  ]);
});

describe('the command', () => {
  const OLD = 'query Old{shops{fax}named{nick}}';
  const NEW = 'query New($s:Sort){shops(sort:$s){name}}';
  const project = (files) =>
    new Project({
      'now.graphql': SCHEMA,
      'next.graphql': SCHEMA.replace('fax: String @deprecated', ''),
      'shipped/1.json': manifest(OLD, NEW),
      'shipped/2.json': manifest(NEW),
      ...files,
    });

  test('names the coordinate, the operations and their manifests', () => {
    expect(project().cli('compat', 'shipped', '--schema', 'next.graphql')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^error: Shop\.fax: Cannot query.*\[fields-on-correct-type\]\n {2}Old \(shipped.1\.json\)/,
      ),
      stdout: expect.stringContaining('2 operations in 2 manifests: 1 error, 0 warnings.'),
    });
  });

  test('says who uses what is deprecated, also through an interface or a variable', () => {
    const { deprecated } = JSON.parse(
      project().cli('compat', 'shipped/*.json', '--schema', 'now.graphql', '--json').stdout,
    );
    expect(
      deprecated.map(({ coordinate, operations }) => `${coordinate} ${operations.map(({ name }) => name)}`),
    ).toEqual([
      'Named.nick Old',
      'Pet.nick Old',
      'Query.shops(max:) ',
      'Shop.fax Old',
      'Shop.nick Old',
      'Sort.OLD New,New',
    ]);
    expect(project().cli('compat', 'shipped/2.json', '--schema', 'now.graphql').stdout).toMatch(
      /free to go:[^]*Shop\.fax[^]*still used:\n {2}Sort\.OLD: New/,
    );
  });

  test('takes the schema from the config, or from several files', () => {
    expect(project(configFile({ schema: 'next.graphql' })).cli('compat', 'shipped').status).toBe(1);
    const more = { 'more.graphql': 'extend type Shop { fax: String }' };
    expect(project(more).cli('compat', 'shipped', '--schema', 'next.graphql', '--schema', 'more.graphql').status).toBe(
      0,
    );
  });

  test.each([
    [['--schema', 'now.graphql']],
    [['none', '--schema', 'now.graphql']],
    [['shipped']],
    [['shipped', '--schema', 'now.graphql', '--before', 'gone.graphql']],
  ])('%j is wrong usage', (args) => {
    expect(project().cli('compat', ...args).status).toBe(2);
  });

  test.each([
    ['is no manifest', '[]', 'invalid-manifest'],
    ['has a broken entry', '{ "a": "query {" }', 'invalid-manifest'],
    ['gives an id another text', JSON.stringify({ [NEW.replace(/\W/g, '')]: '{hit{__typename}}' }), 'duplicate-id'],
  ])('fails on a file that %s', (_, text, code) => {
    const result = project({ 'shipped/3.json': text }).cli('compat', 'shipped', '--schema', 'now.graphql');
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(new RegExp(`3\\.json:1:\\d+: error: .*\\[${code}\\]`)),
    });
  });

  test('annotates the entry under GitHub Actions', () => {
    const { stderr } = project().node([BIN, 'compat', 'shipped', '--schema', 'next.graphql'], {
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: undefined,
    });
    expect(stderr).toMatch(/^::error file=shipped\/1\.json,line=1,col=2,/m);
  });
});
