import fc from 'fast-check';
import { print } from 'graphql';
import { GQL, Project } from '../support/project';

/** Each declares `v`, and gives the path from there to a number. */
const HOLDERS = [
  ['const v = 1;', ''],
  ['let v = 1;', ''],
  ['var v = 1;', ''],
  ['const v = { n: 1 };', '.n'],
  ['const v = { i: { n: 1 } };', '.i.n'],
  ['const v = [{ n: 1 }];', '[0].n'],
  ['const v = Object.freeze({ i: { n: 1 } });', '.i.n'],
  ['const v = Object.freeze({ i: Object.freeze({ n: 1 }) });', '.i.n'],
  ['const inner = { n: 1 }, v = { inner };', '.inner.n'],
  ['const v = { ...{ i: { n: 1 } } };', '.i.n'],
  ['const v = { n: 1, touch() { this.n++; } };', '.n'],
  ['class v { static n = 1; static touch() { this.n++; } }', '.n'],
  ['function v() {} v.n = 1;', '.n'],
  ['enum v { m, n }', '.n'],
];

/** Statements that may change the number, or only look as if they did. `owner` is what holds it as `n`. */
const ACTIONS = [
  () => '',
  ({ path }) => `String(v${path});`,
  ({ path }) => `v${path} = 2;`,
  ({ path }) => `v${path}++;`,
  ({ path }) => `[v${path}] = [3];`,
  ({ path }) => `((v) => { v${path} = 4; })(v);`,
  ({ path }) => `const alias = v; alias${path} = 5;`,
  ({ path }) => `const alias = v; String(alias${path});`,
  ({ path }) => `const box = { v }; box.v${path} = 6;`,
  ({ path }) => `const copy = { ...v }; copy${path} = 7;`,
  ({ path }) => `(Date.now() ? v : null)${path} = 8;`,
  ({ path }) => `const get = () => v; get()${path} = 9;`,
  ({ path }) => `for (const each of [v]) each${path} = 10;`,
  ({ path }) => `{ const v = { n: 0, i: {}, inner: {}, 0: {} }; v${path || '.n'} = 11; }`,
  ({ path }) => `class K { static held = v; static { this.held${path} = 12; } }`,
  ({ owner }) => `Object.assign(${owner}, { n: 13 });`,
  ({ owner }) => `const { part } = { part: ${owner} }; part.n = 14;`,
  ({ owner }) => `delete ${owner}.m;`,
  () => 'v.touch();',
  () => 'Object.values(v).forEach((each) => { each.n = 15; });',
  () => 'inner.n = 16;',
];

const actions = fc.array(fc.constantFrom(...ACTIONS), { maxLength: 2 });

const app = fc
  .record({
    holder: fc.constantFrom(...HOLDERS),
    before: actions,
    after: actions,
    inImporter: actions,
    isExported: fc.boolean(),
    hasCycle: fc.boolean(),
  })
  .map(({ holder: [declaration, path], before, after, inImporter, isExported, hasCycle }) => {
    const names = { path, owner: `v${path.replace(/\.n$/, '')}` };
    const run = (list) => list.map((action) => `try { ${action(names)} } catch {}`).join('\n');
    const field = `a(n: \${v${path}})`;
    const values = `${GQL}${hasCycle ? "import { MAIN } from './main';" : "const MAIN = '';"}
      ${declaration}
      ${run(before)}
      export const F = gql\`fragment F on T { ${field} }\`;
      export const later = () => gql\`{ ${field} ...F } \${F} \${MAIN}\`;
      ${run(after)}
      ${isExported ? 'export { v };' : ''}`;
    const main = `${GQL}import { F, later${isExported ? ', v' : ''} } from './values';
      export const MAIN = gql\`fragment Main on T { b }\`;
      ${isExported ? run(inImporter.filter((action) => path || !/v\W* ?(=|\+\+)/.test(action(names)))) : ''}
      export const documents = [later(), gql\`{ ${isExported ? field : 'c'} ...F } \${F}\`];`;
    return { files: { 'values.ts': values, 'main.ts': main }, isChangedOutside: isExported && inImporter.length > 0 };
  });

const COVERAGE = [require.resolve('babel-plugin-istanbul'), { exclude: [] }];

/** Babel itself refuses some assignments, and then there is nothing to compare. */
function textsOf(project) {
  try {
    return project.run().documents.map((document) => print(document));
  } catch (error) {
    return error;
  }
}

function compare(files, setUp, check) {
  const expected = textsOf(new Project(files, { via: 'none' }));
  fc.pre(Array.isArray(expected));
  const [plain, covered] = [[], [COVERAGE]].map((before) => textsOf(new Project(files, { ...setUp, before })));
  for (const actual of [plain, covered]) check(actual, expected);
  expect(Array.isArray(covered)).toBe(Array.isArray(plain));
  return plain;
}

test.each(['ast', 'lazy'])('the plugin sends what uncompiled code sends, as "%s"', (output) => {
  const property = fc.property(app, ({ files }) => {
    compare(files, { options: { output } }, (actual, expected) => expect(actual).toEqual(expected));
  });
  fc.assert(property, { seed: output.length, numRuns: 50 });
});

test.each([
  ['the macro', { via: 'macro' }],
  ['persist', { options: { persist: true } }],
])('%s sends the same, or refuses at the value', (_, setUp) => {
  const outcomes = new Set();
  const property = fc.property(app, ({ files, isChangedOutside }) => {
    // The one documented exception: they trust an exported object.
    fc.pre(!isChangedOutside);
    const outcome = compare(files, setUp, (actual, expected) => {
      if (Array.isArray(actual)) expect(actual).toEqual(expected);
      else expect(actual.message).toMatch(/\.ts:\d+:\d+: This value is not known/);
    });
    outcomes.add(Array.isArray(outcome));
  });
  fc.assert(property, { seed: 3, numRuns: 50 });
  expect(outcomes.size).toBe(2);
});
