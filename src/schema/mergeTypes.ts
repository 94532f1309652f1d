import type { DefinitionNode, FieldDefinitionNode, InputValueDefinitionNode, NameNode } from 'graphql';
import { isTypeDefinitionNode, isTypeExtensionNode, print } from 'graphql/language';
import { fail, theOtherOne } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';

type Field = FieldDefinitionNode | InputValueDefinitionNode;
type Members = Partial<Record<(typeof LISTS)[number], readonly { readonly name: NameNode }[]>>;

/** graphql would keep a repeat in these. */
const LISTS = ['interfaces', 'types'] as const;

/**
 * A server's sources as graphql can build them. Of several definitions of one type, the later ones become extensions.
 * A type that is only ever extended is defined by its extensions, if `mayDefine` says so.
 */
export function mergeTypes(definitions: readonly Definition[], mayDefine: (name: string) => boolean): DefinitionNode[] {
  const defined = new Set(definitions.filter(({ node }) => isTypeDefinitionNode(node)).map(({ name }) => name));
  const partsByName = new Map<string, Definition[]>();
  return definitions.flatMap((definition): DefinitionNode | [] => {
    const { node, name = '' } = definition;
    const defines = isTypeDefinitionNode(node) || (isTypeExtensionNode(node) && !defined.has(name) && mayDefine(name));
    if (!defines) return node;
    const earlier = partsByName.get(name) ?? [];
    if (earlier.some((each) => each.equals(definition))) return [];
    for (const each of earlier) checkAgreement(each, definition);
    partsByName.set(name, [...earlier, definition]);
    const kind = kindOf(definition) + (earlier.length === 0 ? 'Definition' : 'Extension');
    return kind === node.kind ? node : ({ ...node, ...newMembers(node as Members, earlier), kind } as DefinitionNode);
  });
}

/** Such as `"ObjectType"`. */
function kindOf({ node }: Definition): string {
  return node.kind.replace(/Definition$|Extension$/, '');
}

function newMembers(node: Members, earlier: readonly Definition[]): Members {
  const isNew = (list: keyof Members, name: string) =>
    !earlier.some((each) => (each.node as Members)[list]?.some((member) => member.name.value === name));
  return Object.fromEntries(LISTS.map((list) => [list, node[list]?.filter(({ name }) => isNew(list, name.value))]));
}

function checkAgreement(first: Definition, second: Definition): void {
  if (kindOf(first) !== kindOf(second)) {
    const message = `The schema has two types named "${second.name}", of different kinds.`;
    fail('invalid-schema', second.place(), message, theOtherOne(first.place()));
  }
  const known = new Map(fieldsOf(first).map((field) => [field.name.value, field]));
  for (const field of fieldsOf(second)) {
    const other = known.get(field.name.value);
    if (!other || signatureOf(other) === signatureOf(field)) continue;
    const message = `Two definitions of "${second.name}" disagree on "${field.name.value}": ${signatureOf(field)} here, and ${signatureOf(other)} in the other.`;
    fail('invalid-schema', second.place(field), message, theOtherOne(first.place(other)));
  }
}

function fieldsOf({ node }: Definition): readonly Field[] {
  return ('fields' in node && node.fields) || [];
}

/** All that matters to a client, so no description and no directive. */
function signatureOf(field: Field): string {
  const list = 'arguments' in field ? (field.arguments ?? []).map(signatureOf).sort().join(', ') : '';
  const fallback = 'defaultValue' in field && field.defaultValue ? ` = ${print(field.defaultValue)}` : '';
  return `${field.name.value}${list && `(${list})`}: ${print(field.type)}${fallback}`;
}
