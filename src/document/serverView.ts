import type {
  DefinitionNode,
  DirectiveNode,
  ExecutableDefinitionNode,
  FieldNode,
  OperationDefinitionNode,
  SelectionNode,
} from 'graphql';
import { visit } from 'graphql/language';
import { spreadsOf } from './Definition';

/** Clients differ in when they drop a whole fragment or operation. */
export interface DropRules {
  /** Drops a fragment that has only `__typename` left, since the selection around its spread has one too. */
  readonly dropsLoneTypename: boolean;
  /** Drops a definition that has `@client` itself. Apollo's generator removes just the directive there. */
  readonly dropsClientDefinitions: boolean;
}

type Directed = { directives?: readonly DirectiveNode[] };

const CLIENT_DIRECTIVE = /^(?:client$|connection$|nonreactive$|unmask$|_)/;

export const TYPENAME_FIELD = { kind: 'Field', name: { kind: 'Name', value: '__typename' } } as FieldNode;

export function hasDirective(node: Directed, name: string): boolean {
  return node.directives?.some((directive) => directive.name.value === name) ?? false;
}

/**
 * Operations and fragments without what only the client knows, and without the fragments and variables that this
 * leaves unused. An operation with nothing left is dropped. Gives `nodes` itself if there is nothing to remove.
 */
export function serverView(nodes: readonly DefinitionNode[], rules: DropRules): readonly DefinitionNode[] {
  const written = nodes as readonly ExecutableDefinitionNode[];
  const stripped = written.map(strip);
  const isLocal = (node: Directed) =>
    hasDirective(node, 'rest') || (rules.dropsClientDefinitions && hasDirective(node, 'client'));
  if (stripped.every((node, index) => node === written[index] && !isLocal(node))) return nodes;

  const isTypename = (selection: SelectionNode) => selection.kind === 'Field' && selection.name.value === '__typename';
  const dropped = stripped.filter((node, index) => {
    const isEdited = node !== written[index] && node.kind === 'FragmentDefinition';
    const isEmptied =
      isEdited && node.selectionSet.selections.every((each) => rules.dropsLoneTypename && isTypename(each));
    return isEmptied || isLocal(written[index]!);
  });
  const droppedNames = new Set(dropped.flatMap((node) => (node.kind === 'FragmentDefinition' ? node.name.value : [])));
  const left = stripped.filter((node) => !dropped.includes(node)).map((node) => withoutSpreads(node, droppedNames));
  const fragments = new Map(
    left.flatMap((node) => (node.kind === 'FragmentDefinition' ? [[node.name.value, node]] : [])),
  );

  // A fragment that was never spread is kept, as in a file of fragments.
  const spreadNames = new Set(written.flatMap(spreadsOf).map(({ name }) => name.value));
  const reached = new Set(
    left.filter((node) =>
      node.kind === 'FragmentDefinition' ? !spreadNames.has(node.name.value) : !selectsNothing(node, fragments),
    ),
  );
  for (const node of reached) for (const { name } of spreadsOf(node)) reached.add(fragments.get(name.value) ?? node);
  const kept = left.filter((node) => reached.has(node));
  return kept.map((node) =>
    withoutEmptySets(node.kind === 'OperationDefinition' ? withUsedVariables(node, fragments) : node),
  );
}

function strip(definition: ExecutableDefinitionNode): ExecutableDefinitionNode {
  const dropIfLocal = (node: Directed) =>
    hasDirective(node, 'client') || hasDirective(node, 'rest') ? null : undefined;
  return visit(definition, {
    Field: dropIfLocal,
    InlineFragment: { enter: dropIfLocal, leave: dropIfEmpty },
    FragmentSpread: dropIfLocal,
    Directive: ({ name }: DirectiveNode) => (CLIENT_DIRECTIVE.test(name.value) ? null : undefined),
  });
}

function withoutSpreads(node: ExecutableDefinitionNode, names: ReadonlySet<string>): ExecutableDefinitionNode {
  return visit(node, {
    FragmentSpread: ({ name }) => (names.has(name.value) ? null : undefined),
    InlineFragment: { leave: dropIfEmpty },
  });
}

function dropIfEmpty({ selectionSet }: { selectionSet: { selections: readonly unknown[] } }): null | undefined {
  return selectionSet.selections.length === 0 ? null : undefined;
}

/** A field that had only `@client` fields selects `__typename`, since the client still needs that object. */
function withoutEmptySets(node: DefinitionNode): DefinitionNode {
  return visit(node, {
    SelectionSet: {
      leave: (set) => (set.selections.length > 0 ? undefined : { ...set, selections: [TYPENAME_FIELD] }),
    },
  });
}

type Fragments = ReadonlyMap<string | undefined, DefinitionNode>;

export function withUsedVariables(operation: OperationDefinitionNode, fragments: Fragments): OperationDefinitionNode {
  const used = new Set<string>();
  const reached = new Set<DefinitionNode>([operation]);
  for (const node of reached) {
    visit(node, {
      VariableDefinition: () => false,
      Variable: ({ name }) => void used.add(name.value),
      FragmentSpread: ({ name }) => void reached.add(fragments.get(name.value) ?? node),
    });
  }
  const variableDefinitions = operation.variableDefinitions?.filter(({ variable }) => used.has(variable.name.value));
  return { ...operation, variableDefinitions };
}

function selectsNothing(node: DefinitionNode | undefined, fragments: Fragments): boolean {
  return ((node as ExecutableDefinitionNode | undefined)?.selectionSet.selections ?? []).every(
    (selection) =>
      selection.kind === 'FragmentSpread' && selectsNothing(fragments.get(selection.name.value), fragments),
  );
}
