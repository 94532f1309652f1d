import type { DefinitionNode } from 'graphql';
import { print } from 'graphql/language';
import type { Definition } from '../document/Definition';
import { areAsWritten, documentNode, nodesOf } from '../document/print';
import { resolverOver, withReachedFragments } from '../document/reachedFragments';
import { definitionsFromNodes } from '../document/rewrite';
import { serverView } from '../document/serverView';
import { withTypenames } from '../transforms/addTypename';
import { compareCodeUnits } from '../util/compareCodeUnits';
import type { ManifestFormat } from './manifest';

export interface TextStyle {
  readonly format: ManifestFormat;
  readonly client?: 'apollo' | 'urql';
  readonly addTypename?: boolean;
  /** For matching an old manifest, which may have been made from the text as it is written. */
  readonly keepsClientParts?: boolean;
}

/** graphql 15 ends a document with a newline, and Apollo Client sends that too. */
const DOCUMENT_END = print(documentNode([]));

/** What a server gets of these operations and fragments. Validation and the stored text both start from this. */
export function sentNodes(definitions: readonly Definition[], style: TextStyle): readonly DefinitionNode[] {
  const { format, client, addTypename = format === 'apollo' || client !== undefined } = style;
  const nodes = nodesOf(definitions).map((node) => (addTypename ? withTypenames(node, client ?? 'apollo') : node));
  if (style.keepsClientParts || !definitions.some(({ text }) => /@(?!include\b|skip\b)/.test(text))) return nodes;
  const isApollo = format === 'apollo';
  return serverView(nodes, { dropsLoneTypename: addTypename || isApollo, dropsClientDefinitions: !isApollo });
}

/** The text that is hashed and stored. Undefined for an operation that the client answers with no request. */
export function storedText(
  operation: Definition,
  definitions: readonly Definition[],
  style: TextStyle,
): string | undefined {
  const { format } = style;
  const sorted = sortedOperation(
    operation,
    definitions,
    format === 'persistgraphql' ? compareLocale : compareCodeUnits,
  );
  const nodes = sentNodes(sorted, style);
  if (nodes[0]?.kind !== 'OperationDefinition') return undefined;
  if (format !== 'flat') {
    return nodes.map((node) => print(node)).join('\n\n') + (format === 'apollo' ? DOCUMENT_END : '\n');
  }
  return canonicalText(
    areAsWritten(nodes, sorted) ? sorted : definitionsFromNodes(nodes, () => operation.place(), 'persist'),
  );
}

/** Equal for two documents that differ only in layout, fragment order and unused fragments. */
export function matchingKey(definitions: readonly Definition[]): string | undefined {
  const operation = definitions.find((definition) => definition.isOperation);
  return operation && canonicalText(sortedOperation(operation, definitions, compareCodeUnits));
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
