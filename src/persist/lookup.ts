import type { DefinitionNode, OperationDefinitionNode } from 'graphql';
import { CompileError, fail } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { ANY_SYNTAX, parseText } from '../document/parse';
import { nodesOf } from '../document/print';
import { definitionsFromNodes } from '../document/rewrite';
import { withUsedVariables } from '../document/serverView';
import { generatedText } from '../document/sourceText';
import { memoize } from '../util/memoize';
import { placeOfEntry, readManifest, type ManifestEntry, type ManifestFile } from './manifest';
import { matchingKey, sentNodes, storedText, type TextStyle } from './storedText';

/** The entry that an existing manifest has for an operation, whatever its layout and fragment order. */
export function lookUp(
  file: string,
  operation: Definition,
  definitions: readonly Definition[],
  style: TextStyle,
): ManifestEntry {
  const manifest = readManifest(file);
  const formats = [...new Set([style.format, manifest.format])];
  // Apollo's manifests hold the text after its rewrites, and others may still have the client's own directives.
  for (const index of [byText, byServerParts]) {
    for (const format of formats) {
      for (const keepsClientParts of [false, true]) {
        const text = storedText(operation, definitions, { ...style, format, keepsClientParts });
        const entry = text && index(manifest).get(matchingKey(parseEntry({ id: '', text }, file)));
        if (entry) return entry;
      }
    }
  }
  fail(
    'not-in-lookup',
    operation.place(),
    `The operation ${operation.name ? `"${operation.name}" ` : ''}is not in ${file}. Generate that manifest again.`,
  );
}

function indexBy(change: (definitions: readonly Definition[]) => readonly Definition[]) {
  return memoize(
    ({ entries, file }: ManifestFile) =>
      new Map(entries.map((entry) => [matchingKey(change(parseEntry(entry, file))), entry])),
  );
}

const byText = indexBy((definitions) => definitions);

/** Apollo leaves declared what only `@connection` used, and our own older manifests have `@rest` fields. */
const byServerParts = indexBy((definitions) => {
  const fragments = new Map(definitions.filter(({ isFragment }) => isFragment).map(({ name, node }) => [name, node]));
  const nodes = sentNodes(
    definitions.filter(({ isExecutable }) => isExecutable),
    { format: 'flat' },
  ).map((node) => (node.kind === 'OperationDefinition' ? withUsedVariables(node, fragments) : node));
  return definitionsFromNodes(nodes, () => definitions[0]!.place(), 'lookup');
});

export function parseEntry({ id, text }: ManifestEntry, manifestFile: string): Definition[] {
  const place = () => placeOfEntry(manifestFile, id);
  try {
    return parseText(generatedText(text, place), ANY_SYNTAX).definitions;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    fail('invalid-manifest', place(), `The entry "${id}" is not valid GraphQL. ${error.problems[0]!.message}`);
  }
}

/** The nodes of an entry, and its operation among them. */
export function operationOfEntry(
  entry: ManifestEntry,
  manifestFile: string,
): { nodes: DefinitionNode[]; operation: OperationDefinitionNode } {
  const nodes = nodesOf(parseEntry(entry, manifestFile));
  const operation = nodes.find((node) => node.kind === 'OperationDefinition');
  if (!operation) {
    fail('invalid-manifest', placeOfEntry(manifestFile, entry.id), `The entry "${entry.id}" has no operation.`);
  }
  return { nodes, operation };
}
