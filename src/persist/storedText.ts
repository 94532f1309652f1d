import type { DocumentNode } from 'graphql';
import { print, visit } from 'graphql/language';
import type { Definition } from '../document/Definition';
import { documentNode, nodesOf } from '../document/print';
import { resolverOver, withReachedFragments } from '../document/reach';
import { definitionsFromNodes } from '../document/rewrite';
import { addTypename } from '../transforms/addTypename';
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
  const written = documentNode(nodesOf(sorted));
  const document: DocumentNode = addsTypename ? visit(written, addTypename()) : written;
  switch (format) {
    case 'flat':
      return canonicalText(
        document === written
          ? sorted
          : definitionsFromNodes(document.definitions, () => operation.place(), 'addTypename'),
      );
    case 'persistgraphql':
      return `${print(document).trimEnd()}\n`;
    case 'apollo': {
      const sent = asApolloSends(document);
      return sent && print(sent);
    }
  }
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
