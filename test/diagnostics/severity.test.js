import { specifiedRules } from 'graphql';
import { app, bundle, manifestOf, WAYS } from '../support/dialects';
import { BIN, configFile, ENTRIES, GQL, Project } from '../support/project';

const SCHEMA = { 's.graphql': 'type Book { id: ID } type Query { a: Int old: Int @deprecated book: Book }' };
const project = (text, options, via) =>
  new Project(
    {
      ...SCHEMA,
      ...configFile({ schema: 's.graphql', ...options }),
      'main.js': `${GQL}export const Q = gql\`${text}\`;`,
    },
    { via },
  );
const codesOf = (app, ...flags) => {
  const { errors, warnings } = JSON.parse(app.cli('check', '--json', ...flags).stdout);
  return { errors: errors.map(({ code }) => code), warnings: warnings.map(({ code }) => code) };
};

let warn;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

describe.each(ENTRIES)('through the %s', (via) => {
  test('a lowered error is a warning with its code, and the document gets the id that the manifest lists', () => {
    const app = project('query Q { nope }', { persist: true, severity: { schema: 'warn' } }, via);
    const { Q } = app.run();
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/main\.js:2:32: Cannot query.* \[fields-on-correct-type\]/)],
    ]);
    expect(app.cli('manifest', '--out', 'm.json').status).toBe(0);
    expect(JSON.parse(app.read('m.json'))).toEqual({ [Q.documentId]: 'query Q{nope}' });
  });

  test('"off" says nothing', () => {
    expect(project('{ nope old }', { severity: { schema: 'off', deprecated: 'off' } }, via).run().Q.kind).toBe(
      'Document',
    );
    expect(warn).not.toHaveBeenCalled();
  });

  test('a single code wins over "schema"', () => {
    const severity = { schema: 'off', 'scalar-leafs': 'error' };
    expect(
      project('{ nope book }', { severity }, via)
        .error()
        .match(/\[[a-z-]+\]/g),
    ).toEqual(['[scalar-leafs]']);
  });

  test('a warning can be raised', () => {
    expect(project('{ old }', { severity: { deprecated: 'error' } }, via).error()).toContain('[deprecated]');
  });

  test.each([
    ['a cycle', '{ ...A } fragment A on Query { ...A }', {}, 'no-fragment-cycles'],
    ['a stored text that lacks a fragment', '{ ...Gone }', { persist: true }, 'known-fragment-names'],
    ['a syntax error', '{ a', {}, 'syntax'],
  ])('"schema" does not lower %s', (_, text, options, code) => {
    expect(project(text, { ...options, severity: { schema: 'off' } }, via).error()).toContain(`[${code}]`);
  });
});

test.each([
  [
    { 'fields-on-corect-type': 'off' },
    /unknown code "fields-on-corect-type"\. Did you mean "fields-on-correct-type"\?/,
  ],
  [{ ScalarLeafsRule: 'off' }, /Did you mean "scalar-leafs"\?/],
  [{ syntax: 'warn' }, /cannot be lowered/],
  [{ deprecated: 'warning' }, /must be one of "error", "warn", "off"/],
  [{ 'may-go-stale': 'off' }, /has no level/],
])('severity: %j is refused at its place', (severity, message) => {
  const [error] = JSON.parse(project('{ a }', { severity }).cli('check', '--json').stdout).errors;
  expect(error).toMatchObject({
    code: 'invalid-option',
    file: 'graphql-precompile.config.json',
    message: expect.stringMatching(message),
  });
  expect(error.column).toBeGreaterThan(30);
});

test('each rule of graphql-js is a code', () => {
  const codes = specifiedRules.map(({ name }) =>
    name
      .replace(/Rule$/, '')
      .replace(/\B[A-Z]/g, '-$&')
      .toLowerCase(),
  );
  const severity = Object.fromEntries(codes.map((code) => [code, 'error']));
  expect(codesOf(project('{ a }', { severity }))).toEqual({ errors: [], warnings: [] });
});

test("the commands' own checks follow it too", () => {
  const files = { 'b.js': `${GQL}gql\`query Q { old }\`; own\`query Own { a }\`;` };
  const codes = (severity) => codesOf(project('query Q { a }', { severity }).write(files));
  expect(codes({})).toEqual({ errors: ['reused-name'], warnings: ['deprecated', 'unknown-tag'] });
  expect(codes({ 'reused-name': 'warn', 'unknown-tag': 'error', deprecated: 'off' })).toEqual({
    errors: ['unknown-tag'],
    warnings: ['reused-name'],
  });
});

test('an undefined variable in an imported fragment is not lost when it is lowered', () => {
  const app = project('', { severity: { schema: 'warn' } }).write({
    'f.js': `${GQL}export const F = gql\`fragment F on Query { a @skip(if: $no) }\`;`,
    'main.js': `${GQL}import { F } from './f'; gql\`{ ...F } \${F}\`;`,
  });
  expect(codesOf(app)).toEqual({ errors: [], warnings: ['no-undefined-variables'] });
});

test('a lowered document gets its types as far as the schema gives them', () => {
  const text =
    'query Q($b: Book, $b: Gone) { a nope { x } book again: a { x } ...Gone ... on Int { a } } mutation M { a }';
  const app = project(text, { types: true, severity: { schema: 'warn' } });
  expect(app.cli('types')).toMatchObject({ status: 0, stderr: expect.stringContaining('[fields-on-correct-type]') });
  expect(app.read('graphql-types.d.ts')).toMatch(/type QQuery = \{\s+a: number \| null;\s+nope: unknown;/);
});

describe.each(WAYS)("through the %s, a dialect's document that the schema refuses", (via) => {
  const files = { 'src/main.ts': "import { graphql } from 'gql.tada'; export const Q = graphql(`query Q { nope }`);" };
  const options = { schema: 'schema.graphql', persist: true };

  test('keeps its id, with a warning', async () => {
    const tada = app(files, options);
    const { exports, warnings } = await bundle(tada, via);
    expect(warnings).toEqual([expect.stringContaining('[fields-on-correct-type]')]);
    expect(Object.keys(manifestOf(tada.write(configFile({ ...options, severity: { schema: 'off' } }))))).toEqual([
      exports.Q.documentId,
    ]);
  });

  test('fails the build if the user says so', async () => {
    await expect(bundle(app(files, { ...options, severity: { schema: 'error' } }), via)).rejects.toThrow(
      '[fields-on-correct-type]',
    );
  });
});

describe('under GitHub Actions', () => {
  const run = (app, ...args) => app.node([BIN, ...args], { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: app.path('..') });
  const app = () =>
    new Project({
      ...configFile({ schema: 's.graphql' }),
      's.graphql': 'type Query { old: Int @deprecated(reason: "100%\\n::add-mask::a\\r ::error::b ##[group]") }',
      'a,b.graphql': '\n{ old }',
    });

  test("a problem is an annotation, and users' text is no command", () => {
    const subject = app();
    const { output } = run(subject, 'check');
    const folder = subject.root.split(/[/\\]/).at(-1);
    const [annotation, ...others] = output.split(/[\r\n]/).filter((line) => /^\s*::|##\[/.test(line));
    expect(annotation).toBe(
      `::warning file=${folder}/a%2Cb.graphql,line=2,col=3,title=deprecated::The field Query.old is deprecated. 100%25%0A::add-mask::a%0D ::error::b ##[group]`,
    );
    expect(others).toEqual([]);
  });

  test('--json stays plain JSON', () => {
    expect(JSON.parse(run(app(), 'check', '--json').output).warnings).toHaveLength(1);
  });
});

test('an operation whose root type the schema lacks is a warning, since graphql 16 allows it', () => {
  expect(codesOf(project('mutation M { a }'))).toEqual({ errors: [], warnings: ['known-operation-types'] });
});

test('a wrong level is reported at its own key', () => {
  const text = '{ "schema": "s.graphql",\n"severity": { "schema": "warning" } }';
  expect(project('{ a }').write({ 'graphql-precompile.config.json': text }).cli('check').stderr).toContain(
    'config.json:2:15: ',
  );
});
