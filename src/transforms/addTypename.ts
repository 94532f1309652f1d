import type { ASTNode, ASTVisitor, SelectionSetNode } from 'graphql';
import { hasDirective, TYPENAME_FIELD } from '../document/serverView';

/**
 * Appends `__typename` where Apollo Client does: to every selection set but an operation's root,
 * unless the set has a field that starts with `__` or belongs to a field with `@export`.
 *
 * @example visitors: [addTypename()]
 */
export function addTypename(): ASTVisitor {
  return { OperationDefinition: { leave: withTypenames }, FragmentDefinition: { leave: withTypenames } };
}

/** The same for one node, several times quicker than a `visit`. */
export function withTypenames<Node extends ASTNode>(node: Node): Node {
  const set = (node as { selectionSet?: SelectionSetNode }).selectionSet;
  if (!set) return node;
  const selections = set.selections.map(withTypenames);
  const isExempt =
    node.kind === 'OperationDefinition' ||
    (node.kind === 'Field' && hasDirective(node, 'export')) ||
    selections.some((selection) => selection.kind === 'Field' && selection.name.value.startsWith('__'));
  if (!isExempt) selections.push({ ...TYPENAME_FIELD, name: { ...TYPENAME_FIELD.name } });
  return { ...node, selectionSet: { ...set, selections } };
}
