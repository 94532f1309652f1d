import type { DefinitionNode } from 'graphql';
import { print } from 'graphql/language';
import type { Definition } from '../document/Definition';
import { documentNode, nodesOf } from '../document/print';
import { resolverOver, withReachedFragments } from '../document/reach';
import { definitionsFromNodes } from '../document/rewrite';
import { withTypenames } from '../transforms/addTypename';
import type { ManifestFormat } from './manifest';
import { withoutClientParts } from './withoutClientParts';

export interface TextStyle {
  readonly format: ManifestFormat;
  readonly client?: 'apollo' | 'urql';
  readonly addTypename?: boolean;
  /** For matching an old manifest, which may have been made from the text as it is written. */
  readonly keepsClientParts?: boolean;
}

/** The text that is hashed and stored. Undefined for an operation that the client answers with no request. */
export function storedText(
  operation: Definition,
  definitions: readonly Definition[],
  style: TextStyle,
): string | undefined {
  const {
    format,
    client = 'apollo',
    addTypename: addsTypename = format === 'apollo' || style.client !== undefined,
  } = style;
  const sorted = sortedOperation(
    operation,
    definitions,
    format === 'persistgraphql' ? compareLocale : compareCodeUnits,
  );
  const written = addsTypename ? sorted.map((definition) => withTypename(definition, client)) : nodesOf(sorted);
  const rule = { ignoresTypename: addsTypename || format === 'apollo', readsDefinitions: format !== 'apollo' };
  const hasDirectives = !style.keepsClientParts && sorted.some(({ text }) => text.includes('@'));
  const nodes = hasDirectives ? withoutClientParts(written, rule) : written;
  if (!nodes) return undefined;
  if (format !== 'flat') return printNodes(nodes) + (format === 'apollo' ? DOCUMENT_END : '\n');
  const isAsWritten = !addsTypename && nodes === written;
  return canonicalText(isAsWritten ? sorted : definitionsFromNodes(nodes, () => operation.place(), 'persist'));
}

// A fragment is part of many operations, so its work is done once.
const typenamed = {
  apollo: new WeakMap<Definition, DefinitionNode>(),
  urql: new WeakMap<Definition, DefinitionNode>(),
};
const printed = new WeakMap<DefinitionNode, string>();

/** graphql 15 ends a document with a newline, and Apollo Client sends that too. */
const DOCUMENT_END = print(documentNode([]));

function withTypename(definition: Definition, client: 'apollo' | 'urql'): DefinitionNode {
  const known = typenamed[client];
  if (!known.has(definition)) known.set(definition, withTypenames(definition.node, client));
  return known.get(definition)!;
}

function printNodes(nodes: readonly DefinitionNode[]): string {
  return nodes.map((node) => printed.get(node) ?? printed.set(node, print(node)).get(node)).join('\n\n');
}

/** Equal for two documents that differ only in layout, fragment order and unused fragments. */
export function matchingKey(definitions: readonly Definition[]): string | undefined {
  const operation = definitions.find((definition) => definition.isOperation);
  return operation && canonicalText(sortedOperation(operation, definitions, compareCodeUnits));
}

export function compareCodeUnits(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** persistgraphql sorts by the machine's locale. A fixed one gives the same ids everywhere. */
function compareLocale(a: string, b: string): number {
  return a.localeCompare(b, 'en');
}

function sortedOperation(operation: Definition, definitions: readonly Definition[], compare: typeof compareCodeUnits) {
  const fragments = withReachedFragments([operation], resolverOver(definitions)).slice(1);
  return [operation, ...fragments.sort((a, b) => compare(a.name!, b.name!))];
}

function canonicalText(definitions: readonly Definition[]): string {
  return definitions.map((definition) => definition.canonical).join('');
}
