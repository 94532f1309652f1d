import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { buildSchema } from 'graphql';
import { seededOperations } from '../../scripts/seededOperations';
import { GQL, Project } from '../support/project';
import { EXPECT, SCHEMA, tsc, typed, typedFiles } from '../support/typeScript';

const OUT = 'src/graphql-types.d.ts';

test("an error has the fragment's name, also in a file that imports it and in a union", () => {
  const project = typed({
    'src/card.graphql': 'fragment Card on Book { id title } fragment Same on Book { id title }',
    'src/q.graphql': '#import "./card.graphql"\nquery Q { books { ...Same } node { ...Card } }',
    'src/main.ts': `import type { QQuery } from './q.graphql'; import type * as All from './graphql-types';
      export const read = (a: QQuery, b: All.QQuery) => [a.books[0].nope, b.books[0].nope];
      export const node = (b: All.QQuery): number => b.node!;`,
  });
  expect(
    tsc(project)
      .match(/^src.*/gm)
      .map((line) => /\w+Fragment/.exec(line)?.[0]),
  ).toEqual(['SameFragment', 'SameFragment', 'CardFragment']);
});

test('without any one operation, the lines of the others stay, in their order', () => {
  const operations = seededOperations(buildSchema(SCHEMA), { seed: 3, count: 25 });
  operations.push('query Twice { a: book { id title note } b: book { id title note } }');
  const project = typed({ 'src/all.graphql': operations.join('\n') });
  const whole = project.read(OUT).split('\n');
  expect(whole).toContain('  b: TwiceQuery_a | null;'.replace(' | null', ''));
  const keepsLines = (gone) => {
    project.write({ 'src/all.graphql': operations.toSpliced(gone, 1).join('\n') }).cli('types');
    let position = 0;
    return project
      .read(OUT)
      .split('\n')
      .every((line) => (position = whole.indexOf(line, position) + 1) > 0);
  };
  fc.assert(fc.property(fc.nat(operations.length - 1), keepsLines), { seed: 1, numRuns: 10 });
});

test("a fragment's tag takes an annotation, and check sees a wrong one", () => {
  const main = `${GQL}${EXPECT} import type { CardFragmentDoc } from './graphql-types';
    export const CARD: CardFragmentDoc = gql\`fragment card on Book { id }\`;
    holds<Is<ResultOf<typeof CARD>, { id: string }>>();`;
  const project = typed({ 'src/main.ts': main }, { types: { names: 'pascal' } });
  expect([tsc(project), project.cli('check').status]).toEqual(['', 0]);
  expect(project.write({ 'src/main.ts': main.replace('fragment card', 'fragment row') }).cli('check').stderr).toContain(
    'Use RowFragmentDoc',
  );
});

describe.each(['const', 'enum'])('enums: "%s"', (enums) => {
  const files = {
    'schema.graphql':
      'enum sizeOfQuery { EXTRA_LARGE _1 _2x A_B a_b } enum Spare { NEVER_READ } type Query { size: sizeOfQuery! }',
    'src/q.graphql': 'query SizeOf { size }',
    'src/main.ts': `${EXPECT} import { SizeOfQuery } from './graphql-types'; import type { SizeOf } from './q.graphql';
      export const read = (data: ResultOf<typeof SizeOf>): SizeOfQuery => data.size;
      export const write = (size: SizeOfQuery): ResultOf<typeof SizeOf> => ({ size });
      // @ts-expect-error
      write('OTHER');
      export const all = SizeOfQuery;`.replace(
      'declare function holds<_ extends true>(): void;',
      'export type { Is };',
    ),
  };
  function bundle(project) {
    const { outputFiles } = buildSync({
      entryPoints: [project.path('src/main.ts')],
      bundle: true,
      format: 'cjs',
      write: false,
    });
    return outputFiles[0].text;
  }

  test('gives values that the declarations of files agree with, and unused ones cost nothing', () => {
    const project = typed(
      files,
      { types: { enums, names: 'pascal' } },
      { noUnusedLocals: true, isolatedModules: true },
    );
    expect(tsc(project)).toBe('');
    expect(bundle(project)).not.toContain('NEVER_READ');
    expect(require(project.write({ 'out.js': bundle(project) }).path('out.js')).all).toEqual({
      ExtraLarge: 'EXTRA_LARGE',
      [enums === 'enum' ? '_1' : '1']: '_1',
      '2x': '_2x',
      A_B: 'A_B',
      a_b: 'a_b',
    });
  });

  test('can keep the members as written, and its file goes when the option does', () => {
    const project = typed(files, { types: { enums, names: { types: 'pascal' } } });
    expect(project.read('src/graphql-types.ts')).toMatch(/SizeOfQuery[ =]+\{\n {2}EXTRA_LARGE/);
    project.write(typedFiles(files)).cli('types');
    expect([project.has('src/graphql-types.ts'), project.has(OUT)]).toEqual([false, true]);
  });

  test('is refused for a .d.ts file', () => {
    const project = new Project(typedFiles(files, { types: { enums, out: 'a.d.ts' } }));
    expect(project.cli('types').stderr).toMatch(/config.json:1:\d+: .*cannot hold the values/);
  });
});

test("possibleTypes follows the schema, and never replaces a file of the user's", () => {
  const project = typed({}, { types: { possibleTypes: 'possible.json' } });
  expect(JSON.parse(project.read('possible.json'))).toEqual({ Node: ['Author', 'Book'] });
  project.write({ 'schema.graphql': `${SCHEMA} union Any = Book` }).cli('types');
  expect(JSON.parse(project.read('possible.json'))).toEqual({ Any: ['Book'], Node: ['Author', 'Book'] });
  expect(project.write({ 'possible.json': '{ "mine": 1 }' }).cli('types').status).toBe(1);
  expect(project.read('possible.json')).toBe('{ "mine": 1 }');
});
