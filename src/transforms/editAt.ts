import type {
  ArgumentNode,
  ASTNode,
  ASTVisitor,
  FieldNode,
  OperationDefinitionNode,
  SelectionNode,
  SelectionSetNode,
} from 'graphql';
import { parse, parseValue, print } from 'graphql/language';

export interface FieldEdit {
  /** Selections to add, as GraphQL text. One that is there already is not added again. */
  append?: string | readonly string[];
  /** Response names of fields to remove. `...Name` removes a spread. */
  remove?: string | readonly string[];
  /** Arguments to set. A string is GraphQL text, such as `'$first'` or `'"a string"'`. `undefined` removes one. */
  arguments?: Readonly<Record<string, unknown>>;
}

/**
 * Edits the field at a path of response names from an operation's root. The path goes through inline fragments,
 * but not through named ones, which other documents share.
 *
 * @example editAt('project.pipelines.nodes', { append: 'id', remove: 'status', arguments: { first: 20 } })
 */
export function editAt(path: string, edit: FieldEdit): ASTVisitor {
  return {
    Field: {
      leave(field, _key, _parent, _path, ancestors) {
        const nodes = ancestors.filter((ancestor): ancestor is ASTNode => !Array.isArray(ancestor));
        if (!nodes.some((node) => node.kind === 'OperationDefinition')) return;
        const fields = [...nodes.filter((node) => node.kind === 'Field'), field];
        if (fields.map(responseName).join('.') !== path) return;
        return { ...field, arguments: editArguments(field, edit), selectionSet: editSelections(field, edit) };
      },
    },
  };
}

function responseName(field: FieldNode): string {
  return (field.alias ?? field.name).value;
}

function editSelections(
  { selectionSet }: FieldNode,
  { append = [], remove = [] }: FieldEdit,
): SelectionSetNode | undefined {
  const kept = without(selectionSet?.selections ?? [], new Set([remove].flat()));
  const present = new Set(kept.map((selection) => print(selection)));
  const added = [append].flat().flatMap(parseSelections);
  const selections = [...kept, ...added.filter((selection) => !present.has(print(selection)))];
  return selectionSet || selections.length > 0 ? ({ kind: 'SelectionSet', selections } as SelectionSetNode) : undefined;
}

function without(selections: readonly SelectionNode[], names: Set<string>): SelectionNode[] {
  return selections.flatMap((selection): SelectionNode[] => {
    if (selection.kind === 'Field') return names.has(responseName(selection)) ? [] : [selection];
    if (selection.kind === 'FragmentSpread') return names.has(`...${selection.name.value}`) ? [] : [selection];
    const inner = without(selection.selectionSet.selections, names);
    return inner.length > 0 ? [{ ...selection, selectionSet: { ...selection.selectionSet, selections: inner } }] : [];
  });
}

function parseSelections(text: string): readonly SelectionNode[] {
  const braced = text.trimStart().startsWith('{') ? text : `{${text}\n}`;
  return (parse(braced, { noLocation: true }).definitions[0] as OperationDefinitionNode).selectionSet.selections;
}

function editArguments(field: FieldNode, edit: FieldEdit): ArgumentNode[] {
  const byName = new Map(field.arguments?.map((argument) => [argument.name.value, argument]));
  for (const [name, value] of Object.entries(edit.arguments ?? {})) {
    if (value === undefined) {
      byName.delete(name);
    } else {
      const node = parseValue(valueText(value), { noLocation: true });
      byName.set(name, { kind: 'Argument', name: { kind: 'Name', value: name }, value: node } as ArgumentNode);
    }
  }
  return [...byName.values()];
}

function valueText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(valueText).join(' ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = Object.entries(value).map(([name, item]) => `${name}: ${valueText(item)}`);
  return `{${fields.join(' ')}}`;
}
