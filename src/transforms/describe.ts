import type { DocumentNode, FragmentDefinitionNode, OperationDefinitionNode, SelectionSetNode } from 'graphql';
import { visit } from 'graphql/language';

export interface OperationDescription {
  type: 'query' | 'mutation' | 'subscription';
  name: string | undefined;
  /** The schema's names of the fields at the root, whatever their aliases. */
  rootFields: string[];
  /** The variables that are used, whether or not they are declared. */
  variables: string[];
}

type Fragments = Map<string, FragmentDefinitionNode>;

/**
 * Says what each operation of a document does, looking through its fragments.
 *
 * @example describe(gql`query Q($id: ID) { user(id: $id) { name } }`)
 * // [{ type: 'query', name: 'Q', rootFields: ['user'], variables: ['id'] }]
 */
export function describe({ definitions }: DocumentNode): OperationDescription[] {
  const fragments: Fragments = new Map();
  for (const node of definitions) {
    if (node.kind === 'FragmentDefinition') fragments.set(node.name.value, node);
  }
  return definitions
    .filter((node) => node.kind === 'OperationDefinition')
    .map((operation) => ({
      type: operation.operation,
      name: operation.name?.value,
      rootFields: rootFields(operation, fragments),
      variables: usedVariables(operation, fragments),
    }));
}

function rootFields(operation: OperationDefinitionNode, fragments: Fragments): string[] {
  const names = new Set<string>();
  const seen = new Set<SelectionSetNode>();
  const collect = (set: SelectionSetNode | undefined): void => {
    if (!set || seen.has(set)) return;
    seen.add(set);
    for (const selection of set.selections) {
      if (selection.kind === 'Field') names.add(selection.name.value);
      else if (selection.kind === 'InlineFragment') collect(selection.selectionSet);
      else collect(fragments.get(selection.name.value)?.selectionSet);
    }
  };
  collect(operation.selectionSet);
  return [...names];
}

function usedVariables(operation: OperationDefinitionNode, fragments: Fragments): string[] {
  const names = new Set<string>();
  const reached = new Set<OperationDefinitionNode | FragmentDefinitionNode>([operation]);
  for (const definition of reached) {
    visit(definition, {
      VariableDefinition: () => false,
      Variable: ({ name }) => void names.add(name.value),
      FragmentSpread({ name }) {
        const fragment = fragments.get(name.value);
        if (fragment) reached.add(fragment);
      },
    });
  }
  return [...names];
}
