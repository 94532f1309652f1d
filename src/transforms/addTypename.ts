import type { ASTNode, ASTVisitor, SelectionSetNode } from 'graphql';
import { hasDirective, TYPENAME_FIELD } from '../document/serverView';

/**
 * Appends `__typename` where Apollo Client does: to every selection set but an operation's root,
 * unless the set has a field that starts with `__` or belongs to a field with `@export`.
 *
 * @example visitors: [addTypename()]
 */
export function addTypename(): ASTVisitor {
  const leave = (node: ASTNode) => withTypenames(node, 'apollo');
  return { OperationDefinition: { leave }, FragmentDefinition: { leave } };
}

/** The same for one node, several times quicker than a `visit`. urql exempts only a set with a plain `__typename`. */
export function withTypenames<Node extends ASTNode>(node: Node, client: 'apollo' | 'urql'): Node {
  const set = (node as { selectionSet?: SelectionSetNode }).selectionSet;
  if (!set) return node;
  const selections = set.selections.map((selection) => withTypenames(selection, client));
  const fields = selections.filter((selection) => selection.kind === 'Field');
  const isExempt =
    client === 'urql'
      ? fields.some(({ name, alias }) => name.value === '__typename' && !alias)
      : fields.some(({ name }) => name.value.startsWith('__')) ||
        (node.kind === 'Field' && hasDirective(node, 'export'));
  if (!isExempt && node.kind !== 'OperationDefinition') {
    selections.push({ ...TYPENAME_FIELD, name: { ...TYPENAME_FIELD.name } });
  }
  return { ...node, selectionSet: { ...set, selections } };
}
