import * as graphql from 'graphql';
import { seededPicker } from '../../scripts/seededOperations';
import { tsc } from './typeScript';

/** Compiles one line for each name, and gives the names whose line fails. */
function failing(project, head, cases) {
  const lines = cases.map(([, line]) => line);
  project.write({ 'src/judge.ts': [...lines, "import type * as Ours from './graphql-types';", head].join('\n') });
  const errors = tsc(project).match(/^\S.*/gm) ?? [];
  project.remove('src/judge.ts');
  return [...new Set(errors.map((error) => cases[/^src\/judge\.ts\((\d+)/.exec(error)?.[1] - 1]?.[0] ?? error))];
}

/** The names whose types are not those of GraphQL Code Generator. */
export function unlikeCodegen(project, schema, document, config = {}) {
  project.write({ 'schema.txt': graphql.printSchema(schema), 'documents.txt': graphql.print(document) });
  const theirs = project.node([require.resolve('./runCodegen.cjs'), JSON.stringify(config)]).stdout;
  project.write({ 'theirs.d.ts': theirs });
  const names = theirs.match(/(?<=^export type )\w+(?:Query|Mutation|Fragment|Variables)\b/gm) ?? [];
  expect(names.length).toBeGreaterThanOrEqual(document.definitions.length);

  // Assignability alone would overlook `any`, and an optional key that one side lacks. Empty objects have no keys to compare.
  const head = `import type * as Theirs from '../theirs';
    type Filled<T> = string extends keyof T ? never : { [K in keyof T]-?: Full<T[K]> };
    type Full<T> = 0 extends 1 & T ? 'any' : T extends object ? Filled<T> : T;
    declare function alike<A extends B, B extends C, C = A>(): void;`;
  const line = (name) =>
    `alike<Ours.${name}, Theirs.${name}>();` +
    (name.endsWith('Variables')
      ? `alike<keyof Ours.${name} & string, keyof Theirs.${name} & string>();`
      : `alike<Full<Ours.${name}>, Full<Theirs.${name}>>();`);
  return failing(
    project,
    head,
    names.map((name) => [name, line(name)]),
  );
}

/** Runs each query on seeded data, and gives those with a result that its type does not take. `relay` stands for a client. */
export async function unfitResults(project, schema, document, rounds, relay = (execute) => execute(document)) {
  const pick = seededPicker(7);
  const SCALARS = { Int: [1], Float: [0.5], Boolean: [true, false] };

  function valueOf(type, isInput = false) {
    if (!graphql.isNonNullType(type)) {
      return isInput || pick([0, 0, 0, 0, 0, 0, 0, 1]) ? null : valueOf(new graphql.GraphQLNonNull(type));
    }
    const inner = type.ofType;
    if (graphql.isListType(inner)) return [valueOf(inner.ofType, isInput)];
    if (graphql.isEnumType(inner)) return pick(inner.getValues()).name;
    if (graphql.isScalarType(inner)) return pick(SCALARS[inner.name] ?? ['text']);
    if (isInput) {
      return Object.fromEntries(Object.values(inner.getFields()).map((each) => [each.name, valueOf(each.type, true)]));
    }
    return { __typename: pick(graphql.isAbstractType(inner) ? schema.getPossibleTypes(inner) : [inner]).name };
  }

  async function run({ name, variableDefinitions }) {
    const variables = variableDefinitions.map(({ variable, type }) => [
      variable.name.value,
      valueOf(graphql.typeFromAST(schema, type), true),
    ]);
    const variableValues = Object.fromEntries(variables.filter(([, value]) => value !== null));
    function execute(sent) {
      const { data, errors } = graphql.executeSync({
        schema,
        document: sent,
        operationName: name.value,
        variableValues,
        fieldResolver: (_source, _args, _context, { returnType }) => valueOf(returnType),
      });
      expect(errors).toBeUndefined();
      return data;
    }
    const data = await relay(execute, graphql.separateOperations(document)[name.value], variableValues);
    return [name.value, `take<Ours.${name.value}Query>(${JSON.stringify(data)});`];
  }

  const queries = document.definitions.filter(({ operation }) => operation === 'query');
  const cases = queries.flatMap((query) => Array.from({ length: rounds }, () => run(query)));
  return failing(project, 'declare function take<T>(result: T): void;', await Promise.all(cases));
}
