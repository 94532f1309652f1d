import type { ExecutableDefinitionNode, FragmentDefinitionNode, GraphQLSchema } from 'graphql';
import { memoize } from '../util/memoize';
import type { Definition } from '../document/Definition';
import { resolverOver, withReachedFragments } from '../document/reachedFragments';
import type { TypesOptions } from '../options/Options';
import { withTypenames } from '../transforms/addTypename';
import { exportedVariables, InputShapes } from './InputShapes';
import { typeNamesOf, type TypeNames } from './names';
import { ResultShapes } from './ResultShapes';
import { Shapes, type Shape } from './Shape';

/** An operation or a fragment, with its types. */
export interface TypedDefinition {
  readonly definition: Definition;
  /** Unset for an anonymous operation. */
  readonly names?: TypeNames;
  readonly result: Shape;
  /** Unset for a fragment. */
  readonly variables?: Shape;
  /** Its text and that of the fragments that it reaches. */
  readonly meaning: string;
}

type Types = Pick<TypedDefinition, 'result' | 'variables'>;

/** What has been worked out against one schema, by options and then by meaning. It goes when the schema does. */
const newStores = () =>
  memoize((_schema: GraphQLSchema) => ({
    shapes: new Shapes(),
    known: memoize((_options: TypesOptions) => new Map<string, Types>()),
  }));

let stores = newStores();
const counts = { stored: 0, askedFor: 0 };

/** For between two runs. Under a watcher each edit stores more, so all is dropped once most of it is of no use. */
export function dropOutdatedTypes(): void {
  if (counts.stored > 2 * counts.askedFor + 100) [stores, counts.stored] = [newStores(), 0];
  counts.askedFor = 0;
}

export function shapesFor(schema: GraphQLSchema): Shapes {
  return stores(schema).shapes;
}

/** `document` is all the definitions among which `definition` stands. */
export function typeDefinition(
  definition: Definition,
  document: readonly Definition[],
  schema: GraphQLSchema,
  options: TypesOptions,
): TypedDefinition {
  const reached = withReachedFragments([definition], resolverOver(document));
  const meaning = reached.map(({ canonical }) => canonical).join('');
  const known = stores(schema).known(options);
  counts.askedFor++;
  if (!known.has(meaning)) {
    counts.stored++;
    known.set(meaning, computeTypes(reached, schema, options));
  }
  const { result, variables } = known.get(meaning)!;
  return { result, variables, definition, meaning, names: typeNamesOf(definition, options) };
}

/** The types of the first definition. The others are the fragments that it reaches. */
function computeTypes(reached: readonly Definition[], schema: GraphQLSchema, options: TypesOptions): Types {
  const shapes = shapesFor(schema);
  const nodes = reached.map(
    ({ node }) => (options.typename === true ? withTypenames(node, 'apollo') : node) as ExecutableDefinitionNode,
  );
  const [node] = nodes as [ExecutableDefinitionNode];
  const fragments = nodes.filter((each): each is FragmentDefinitionNode => each.kind === 'FragmentDefinition');
  const result = new ResultShapes(schema, shapes, options, fragments).of(node);
  if (node.kind !== 'OperationDefinition') return { result };
  const mayExport = reached.some(({ canonical }) => canonical.includes('export'));
  return {
    result,
    variables: new InputShapes(shapes, options).variables(node, schema, exportedVariables(mayExport ? nodes : [])),
  };
}
