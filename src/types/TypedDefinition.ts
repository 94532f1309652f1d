import type { ExecutableDefinitionNode, FragmentDefinitionNode, GraphQLSchema } from 'graphql';
import { memoize } from '../disk/memoize';
import type { Definition } from '../document/Definition';
import { resolverOver, withReachedFragments } from '../document/reach';
import { withTypenames } from '../transforms/addTypename';
import { variablesShape } from './inputShapes';
import { ResultShapes } from './ResultShapes';
import { Shapes, type Shape } from './Shape';

/** An operation or a fragment, with its types. */
export interface TypedDefinition {
  readonly definition: Definition;
  /** The name of its result's type, such as `BooksQuery`. Unset for an anonymous operation. */
  readonly typeName?: string;
  readonly result: Shape;
  /** Unset for a fragment. */
  readonly variables?: Shape;
  /** Its text and that of the fragments that it reaches. */
  readonly meaning: string;
}

type Types = Pick<TypedDefinition, 'result' | 'variables'>;

const SUFFIXES = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' };

/** What has been worked out against one schema, by meaning. It goes when the schema does. */
const stores = memoize((_schema: GraphQLSchema) => ({
  shapes: new Shapes(),
  asWritten: new Map<string, Types>(),
  withTypename: new Map<string, Types>(),
}));

export function shapesFor(schema: GraphQLSchema): Shapes {
  return stores(schema).shapes;
}

/** `document` is all the definitions among which `definition` stands. */
export function typeDefinition(
  definition: Definition,
  document: readonly Definition[],
  schema: GraphQLSchema,
  { typename }: { typename?: boolean },
): TypedDefinition {
  const reached = withReachedFragments([definition], resolverOver(document));
  const meaning = reached.map(({ canonical }) => canonical).join('');
  const { shapes, asWritten, withTypename } = stores(schema);
  const known = typename ? withTypename : asWritten;
  if (!known.has(meaning)) {
    const nodes = reached.map(
      ({ node }) => (typename ? withTypenames(node, 'apollo') : node) as ExecutableDefinitionNode,
    );
    const [node] = nodes as [ExecutableDefinitionNode];
    const fragments = nodes.filter((each): each is FragmentDefinitionNode => each.kind === 'FragmentDefinition');
    const variables = node.kind === 'OperationDefinition' ? variablesShape(node, schema, shapes) : undefined;
    known.set(meaning, { result: new ResultShapes(schema, shapes, fragments).of(node), variables });
  }
  const { node, name } = definition;
  const suffix = node.kind === 'OperationDefinition' ? SUFFIXES[node.operation] : 'Fragment';
  const { result, variables } = known.get(meaning)!;
  return { result, variables, definition, meaning, typeName: name === undefined ? undefined : name + suffix };
}
