const LISTS: Record<string, string[] | undefined> = {
  OperationDefinition: ['variableDefinitions', 'directives'],
  VariableDefinition: ['directives'],
  FragmentDefinition: ['directives'],
  FragmentSpread: ['directives'],
  InlineFragment: ['directives'],
  Field: ['arguments', 'directives'],
  Directive: ['arguments'],
};

interface Node {
  kind: string;
  selectionSet?: { selections: Node[] };
}

/** Our parser leaves empty lists out. graphql 15 and 16 do not, and some code relies on that. */
export function addEmptyLists(node: Node): void {
  const lists = node as unknown as Record<string, Node[] | undefined>;
  for (const key of LISTS[node.kind] || []) (lists[key] || (lists[key] = [])).forEach(addEmptyLists);
  if (node.selectionSet) node.selectionSet.selections.forEach(addEmptyLists);
}
