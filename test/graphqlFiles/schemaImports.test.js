import { processImport } from '@graphql-tools/import';
import { buildASTSchema } from 'graphql';
import { ENTRIES, LOADER, Project } from '../support/project';

const PARTS = `
  type Query { pet: Pet, toy(size: Size): Toy }
  type Mutation { feed(food: Food): Int }
  interface Pet { name: String }
  type Cat implements Pet { name: String, toy: Toy }
  type Toy { id: ID }
  enum Size { S, L }
  input Food { grams: Int }
  type Unused { id: ID }`;

const contentsOf = ({ definitions }) =>
  definitions
    .flatMap(({ name: { value }, fields }) =>
      value === 'Query' ? fields.map(({ name }) => `Query.${name.value}`) : value,
    )
    .sort();

describe.each(ENTRIES)('through the %s', (via) => {
  const load = (text) =>
    new Project(
      { 'main.js': `${LOADER}export const S = loader('./s.graphql');`, 's.graphql': text, 'parts.graphql': PARTS },
      { via },
    );

  test.each([
    ['Query.*', 'type Own { id: ID }', 'Cat Own Pet Query.pet Query.toy Size Toy'],
    ['Query.toy', 'type Own { id: ID }', 'Own Query.toy Size Toy'],
    ['Query.toy, Mutation.*', 'type Own { id: ID }', 'Food Mutation Own Query.toy Size Toy'],
    ['Query.toy', 'type Query { own: Int }', 'Query.own Query.toy Size Toy'],
    ['Pet', 'type Own { pet: Pet }', 'Cat Own Pet Toy'],
    ['Toy, *', 'type Own { toy: Toy }', 'Cat Food Mutation Own Pet Query.pet Query.toy Size Toy Unused'],
  ])('# import %s beside %s gives a valid schema with all that @graphql-tools/import does', (names, own, expected) => {
    const project = load(`# import ${names} from "./parts.graphql"\n${own}`);
    const { S } = project.run();
    expect(() => buildASTSchema(S)).not.toThrow();
    expect(contentsOf(S).join(' ')).toBe(expected);
    expect(contentsOf(S)).toEqual(expect.arrayContaining(contentsOf(processImport(project.path('s.graphql')))));
  });

  test.each(['A B C!', '{ A', 'A as B', 'Query.'])(
    '# import %s from a GraphQL file is an error, not prose',
    (names) => {
      expect(load(`\n# import ${names} from "./parts.graphql"\ntype Own { id: ID }`).error()).toMatch(
        /s\.graphql:2:\d+: This import cannot be read/,
      );
    },
  );
});
