import type { DefinitionNode, DirectiveNode, DocumentNode, FieldNode } from 'graphql';
import { visit } from 'graphql/language';
import { spreadsOf } from './Definition';
import { documentNode } from './print';

const CLIENT_DIRECTIVES = new Set(['client', 'connection', 'export', 'nonreactive', 'unmask']);

export const TYPENAME_FIELD = { kind: 'Field', name: { kind: 'Name', value: '__typename' } } as FieldNode;

export function hasDirective(node: { directives?: readonly DirectiveNode[] }, name: string): boolean {
  return node.directives?.some((directive) => directive.name.value === name) ?? false;
}

/** The document without what clients handle themselves. This is the part that a schema describes. */
export function serverView(document: DocumentNode): DocumentNode {
  const dropIfLocal = (node: { directives?: readonly DirectiveNode[] }) =>
    hasDirective(node, 'client') || hasDirective(node, 'rest') ? null : undefined;
  const stripped: DocumentNode = visit(document, {
    OperationDefinition: dropIfLocal,
    Field: dropIfLocal,
    FragmentSpread: dropIfLocal,
    InlineFragment: { enter: dropIfLocal, leave: dropIfEmptied },
    FragmentDefinition: { enter: dropIfLocal, leave: dropIfEmptied },
    Directive: ({ name }) => (CLIENT_DIRECTIVES.has(name.value) || name.value.startsWith('_') ? null : undefined),
    SelectionSet: {
      leave: (set) => (set.selections.length > 0 ? undefined : { ...set, selections: [TYPENAME_FIELD] }),
    },
  });
  if (stripped === document) return document;
  return dropLocalVariables(dropLocalFragments(stripped.definitions, spreadNames(document.definitions)));
}

/** A variable that only local fields use may be of a type that only the client has. */
function dropLocalVariables(document: DocumentNode): DocumentNode {
  const used = new Set<string>();
  visit(document, { VariableDefinition: () => false, Variable: ({ name }) => void used.add(name.value) });
  return visit(document, { VariableDefinition: ({ variable }) => (used.has(variable.name.value) ? undefined : null) });
}

/** A fragment with only local fields may be on a type that only the client has. */
function dropIfEmptied(node: { selectionSet: { selections: readonly unknown[] } }): null | undefined {
  return node.selectionSet.selections[0] === TYPENAME_FIELD ? null : undefined;
}

/** Drops the fragments that were spread, but only inside local selections. */
function dropLocalFragments(definitions: readonly DefinitionNode[], spreadBefore: Set<string>): DocumentNode {
  const spreadNow = spreadNames(definitions);
  const kept = definitions.filter(
    (node) =>
      node.kind !== 'FragmentDefinition' || spreadNow.has(node.name.value) || !spreadBefore.has(node.name.value),
  );
  return kept.length === definitions.length ? documentNode(kept) : dropLocalFragments(kept, spreadBefore);
}

function spreadNames(definitions: readonly DefinitionNode[]): Set<string> {
  return new Set(definitions.flatMap(spreadsOf).map((spread) => spread.name.value));
}
