import type {
  DefinitionNode,
  DocumentNode,
  ExecutableDefinitionNode,
  OperationDefinitionNode,
  SelectionNode,
} from 'graphql';
import { visit } from 'graphql/language';
import { spreadsOf } from '../document/Definition';
import { documentNode } from '../document/print';
import { hasDirective } from '../document/serverView';

const DROPPED_DIRECTIVES = new Set(['client', 'connection', 'nonreactive', 'unmask']);

interface Stripped {
  node: ExecutableDefinitionNode;
  /** Apollo counts these before it drops directives, so one used only in `@connection` stays declared. */
  variables: Set<string>;
  /** A fragment that lost all its fields but `__typename`. Apollo drops it and its spreads. */
  isHollow: boolean;
}

/**
 * Removes what Apollo Client keeps to itself, then the fragments and variables left unused.
 * The operation comes first in `document`. Undefined when nothing is left to send.
 */
export function asApolloSends(document: DocumentNode): DocumentNode | undefined {
  const all = document.definitions.map(strip);
  if (all.every(({ node }, index) => node === document.definitions[index])) return document;

  const fragments = new Map(all.slice(1).map((fragment) => [fragment.node.name!.value, fragment]));
  const reached = new Set(all.slice(0, 1));
  for (const { node } of reached) {
    for (const spread of spreadsOf(node)) reached.add(fragments.get(spread.name.value)!);
  }
  const used = new Set([...reached].flatMap(({ variables }) => [...variables]));
  const kept = all.filter((definition) => reached.has(definition) && !definition.isHollow);

  const sent: DocumentNode = visit(documentNode(kept.map(({ node }) => node)), {
    FragmentSpread: ({ name }) => (fragments.get(name.value)!.isHollow ? null : undefined),
    OperationDefinition: { leave: (operation) => withVariables(operation, used) },
  });
  return selectsNothing(sent.definitions[0] as OperationDefinitionNode, sent) ? undefined : sent;
}

function strip(definition: DefinitionNode): Stripped {
  const variables = new Set<string>();
  const dropIfLocal = (selection: SelectionNode) => (hasDirective(selection, 'client') ? null : undefined);
  const node = visit(definition as ExecutableDefinitionNode, {
    Field: dropIfLocal,
    InlineFragment: dropIfLocal,
    FragmentSpread: dropIfLocal,
    VariableDefinition: () => false,
    Variable: ({ name }) => void variables.add(name.value),
    Directive: { leave: ({ name }) => (DROPPED_DIRECTIVES.has(name.value) ? null : undefined) },
  });
  const isTypename = (selection: SelectionNode) => selection.kind === 'Field' && selection.name.value === '__typename';
  const isHollow =
    node !== definition && node.kind === 'FragmentDefinition' && node.selectionSet.selections.every(isTypename);
  return { node, variables, isHollow };
}

function withVariables(operation: OperationDefinitionNode, used: Set<string>): OperationDefinitionNode {
  const declared = operation.variableDefinitions ?? [];
  if (used.size >= declared.length) return operation;
  return { ...operation, variableDefinitions: declared.filter(({ variable }) => used.has(variable.name.value)) };
}

function selectsNothing(definition: ExecutableDefinitionNode | undefined, document: DocumentNode): boolean {
  const fragmentNamed = (name: string) =>
    document.definitions.filter((node) => node.kind === 'FragmentDefinition').find((node) => node.name.value === name);
  return (definition?.selectionSet.selections ?? []).every(
    (selection) => selection.kind === 'FragmentSpread' && selectsNothing(fragmentNamed(selection.name.value), document),
  );
}
