import type {
  DefinitionNode,
  DirectiveNode,
  ExecutableDefinitionNode,
  OperationDefinitionNode,
  SelectionNode,
} from 'graphql';
import { visit } from 'graphql/language';
import { spreadsOf } from '../document/Definition';
import { hasDirective, TYPENAME_FIELD } from '../document/serverView';

/** How to tell that a fragment has nothing left for the server. */
export interface Hollowness {
  /** Whether `__typename` alone counts as nothing, because the selection around it has one. */
  readonly ignoresTypename: boolean;
  /** Whether `@client` on a whole definition counts. Apollo's generator just drops the directive there. */
  readonly readsDefinitions: boolean;
}

const CLIENT_DIRECTIVE = /^(?:client$|connection$|nonreactive$|unmask$|_)/;

/**
 * Removes what only the client knows, which a server would refuse, then the fragments and variables left unused.
 * The operation comes first. Gives `nodes` itself if there is nothing to remove, and undefined if nothing is left.
 */
export function withoutClientParts(
  nodes: readonly DefinitionNode[],
  rule: Hollowness,
): readonly DefinitionNode[] | undefined {
  const written = nodes as readonly ExecutableDefinitionNode[];
  const stripped = written.map(strip);
  if (stripped.every((node, index) => node === written[index])) return nodes;

  const isTypename = (selection: SelectionNode) => selection.kind === 'Field' && selection.name.value === '__typename';
  const hollow = stripped.filter((node, index) => {
    if (rule.readsDefinitions && hasDirective(written[index]!, 'client')) return true;
    const isEdited = node !== written[index] && node.kind === 'FragmentDefinition';
    return isEdited && node.selectionSet.selections.every((each) => rule.ignoresTypename && isTypename(each));
  });
  const hollowNames = new Set(hollow.map(({ name }) => name?.value));
  const [operation, ...fragments] = stripped.map((node) => withoutSpreads(node, hollowNames));
  const byName = new Map(fragments.map((fragment) => [fragment.name!.value, fragment]));
  if (hollow[0] === stripped[0] || selectsNothing(operation, byName)) return undefined;

  const reached = new Set([operation!]);
  for (const node of reached) for (const { name } of spreadsOf(node)) reached.add(byName.get(name.value) ?? node);
  const kept = fragments.filter((fragment) => reached.has(fragment));
  return [withUsedVariables(operation as OperationDefinitionNode, kept), ...kept].map(withoutEmptySets);
}

function strip(definition: ExecutableDefinitionNode): ExecutableDefinitionNode {
  const dropIfLocal = (selection: SelectionNode) => (hasDirective(selection, 'client') ? null : undefined);
  return visit(definition, {
    Field: dropIfLocal,
    InlineFragment: { enter: dropIfLocal, leave: dropIfEmpty },
    FragmentSpread: dropIfLocal,
    Directive: ({ name }: DirectiveNode) => (CLIENT_DIRECTIVE.test(name.value) ? null : undefined),
  });
}

function withoutSpreads(
  node: ExecutableDefinitionNode,
  names: ReadonlySet<string | undefined>,
): ExecutableDefinitionNode {
  return visit(node, {
    FragmentSpread: ({ name }) => (names.has(name.value) ? null : undefined),
    InlineFragment: { leave: dropIfEmpty },
  });
}

function dropIfEmpty({ selectionSet }: { selectionSet: { selections: readonly unknown[] } }): null | undefined {
  return selectionSet.selections.length === 0 ? null : undefined;
}

/** The client still needs the object on which its own fields stand. */
function withoutEmptySets(node: DefinitionNode): DefinitionNode {
  return visit(node, {
    SelectionSet: {
      leave: (set) => (set.selections.length > 0 ? undefined : { ...set, selections: [TYPENAME_FIELD] }),
    },
  });
}

export function withUsedVariables(
  operation: OperationDefinitionNode,
  fragments: readonly DefinitionNode[],
): OperationDefinitionNode {
  const used = new Set<string>();
  for (const node of [operation, ...fragments]) {
    visit(node, { VariableDefinition: () => false, Variable: ({ name }) => void used.add(name.value) });
  }
  const variableDefinitions = operation.variableDefinitions?.filter(({ variable }) => used.has(variable.name.value));
  return { ...operation, variableDefinitions };
}

function selectsNothing(
  node: ExecutableDefinitionNode | undefined,
  fragments: ReadonlyMap<string, ExecutableDefinitionNode>,
): boolean {
  return (node?.selectionSet.selections ?? []).every(
    (selection) =>
      selection.kind === 'FragmentSpread' && selectsNothing(fragments.get(selection.name.value), fragments),
  );
}
