import type { ASTNode, ASTVisitor } from 'graphql';
import { hasDirective, TYPENAME_FIELD } from '../document/serverView';

/**
 * Appends `__typename` where Apollo Client does: to every selection set but an operation's root,
 * unless the set has a field that starts with `__` or belongs to a field with `@export`.
 *
 * @example visitors: [addTypename()]
 */
export function addTypename(): ASTVisitor {
  return {
    SelectionSet(set, _key, parent) {
      const owner = parent as ASTNode;
      if (owner.kind === 'OperationDefinition' || (owner.kind === 'Field' && hasDirective(owner, 'export'))) return;
      if (set.selections.some((selection) => selection.kind === 'Field' && selection.name.value.startsWith('__')))
        return;
      return { ...set, selections: [...set.selections, { ...TYPENAME_FIELD, name: { ...TYPENAME_FIELD.name } }] };
    },
  };
}
