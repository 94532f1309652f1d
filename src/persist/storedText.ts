import type { DefinitionNode } from 'graphql';
import { print } from 'graphql/language';
import type { Definition } from '../document/Definition';
import { documentNode, nodesOf } from '../document/print';
import { resolverOver, withReachedFragments } from '../document/reach';
import { definitionsFromNodes } from '../document/rewrite';
import { withTypenames } from '../transforms/addTypename';
import { asApolloSends } from './asApolloSends';
import type { ManifestFormat } from './manifest';

export interface TextStyle {
  readonly format: ManifestFormat;
  readonly addTypename?: boolean;
}

/** The text that is hashed and stored. Undefined for an operation that Apollo answers with no request. */
export function storedText(
  operation: Definition,
  definitions: readonly Definition[],
  style: TextStyle,
): string | undefined {
  const { format, addTypename: addsTypename = format === 'apollo' } = style;
  const sorted = sortedOperation(
    operation,
    definitions,
    format === 'persistgraphql' ? compareLocale : compareCodeUnits,
  );
  if (format === 'flat' && !addsTypename) return canonicalText(sorted);
  const nodes = addsTypename ? sorted.map(withTypename) : nodesOf(sorted);
  switch (format) {
    case 'flat':
      return canonicalText(definitionsFromNodes(nodes, () => operation.place(), 'addTypename'));
    case 'persistgraphql':
      return `${printNodes(nodes)}\n`;
    case 'apollo': {
      const hasDirectives = sorted.some(({ text }) => text.includes('@'));
      const sent = hasDirectives ? asApolloSends(documentNode(nodes))?.definitions : nodes;
      return sent && printNodes(sent) + DOCUMENT_END;
    }
  }
}

// A fragment is part of many operations, so its work is done once.
const typenamed = new WeakMap<Definition, DefinitionNode>();
const printed = new WeakMap<DefinitionNode, string>();

/** graphql 15 ends a document with a newline, and Apollo Client sends that too. */
const DOCUMENT_END = print(documentNode([]));

function withTypename(definition: Definition): DefinitionNode {
  if (!typenamed.has(definition)) typenamed.set(definition, withTypenames(definition.node));
  return typenamed.get(definition)!;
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
