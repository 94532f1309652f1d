import { CompileError, fail } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { ANY_SYNTAX, parseText } from '../document/parse';
import { nodesOf } from '../document/print';
import { definitionsFromNodes } from '../document/rewrite';
import { generatedText } from '../document/sourceText';
import { placeOfEntry, readManifest, type Manifest, type ManifestEntry } from './manifest';
import { matchingKey, storedText, type TextStyle } from './storedText';
import { withUsedVariables } from './withoutClientParts';

const indexes = new WeakMap<Manifest, Map<string | undefined, ManifestEntry>>();

/** The entry that an existing manifest has for an operation, whatever its layout and fragment order. */
export function lookUp(
  file: string,
  operation: Definition,
  definitions: readonly Definition[],
  style: TextStyle,
): ManifestEntry {
  const manifest = readManifest(file);
  const index = indexes.get(manifest) ?? indexOf(manifest, file);
  indexes.set(manifest, index);

  // Apollo's manifests hold the text after its rewrites, and others may still have the client's own directives.
  for (const format of new Set([style.format, manifest.format])) {
    for (const keepsClientParts of [false, true]) {
      const text = storedText(operation, definitions, { ...style, format, keepsClientParts });
      const entry = text && index.get(matchingKey(parseEntry({ id: '', text }, file)));
      if (entry) return entry;
    }
  }
  fail(
    operation.place(),
    `The operation ${operation.name ? `"${operation.name}" ` : ''}is not in ${file}. Generate that manifest again.`,
  );
}

function indexOf({ entries }: Manifest, file: string): Map<string | undefined, ManifestEntry> {
  const index = new Map<string | undefined, ManifestEntry>();
  for (const entry of entries) {
    const definitions = parseEntry(entry, file);
    index.set(matchingKey(definitions), entry);
    // Apollo leaves declared what only `@connection` used, so its text is in neither of our forms.
    const operation = definitions.find(({ isOperation }) => isOperation);
    const pruned = operation && matchingKey(withoutUnusedVariables(operation, definitions));
    if (!index.has(pruned)) index.set(pruned, entry);
  }
  return index;
}

function withoutUnusedVariables(operation: Definition, definitions: readonly Definition[]): readonly Definition[] {
  const { node } = operation;
  if (node.kind !== 'OperationDefinition' || !node.variableDefinitions?.length) return definitions;
  const nodes = nodesOf(definitions);
  const pruned = withUsedVariables(node, nodes);
  if (pruned.variableDefinitions!.length === node.variableDefinitions.length) return definitions;
  return definitionsFromNodes(nodes.with(nodes.indexOf(node), pruned), () => operation.place(), 'lookup');
}

export function parseEntry({ id, text }: ManifestEntry, manifestFile: string): Definition[] {
  const place = () => placeOfEntry(manifestFile, id);
  try {
    return parseText(generatedText(text, place), ANY_SYNTAX).definitions;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    fail(place(), `The entry "${id}" is not valid GraphQL. ${error.problems[0]!.message}`);
  }
}
