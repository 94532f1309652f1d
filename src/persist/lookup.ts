import { startOfFile } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { ANY_SYNTAX, parseText } from '../document/parse';
import { generatedText } from '../document/sourceText';
import { readManifest, type Manifest, type ManifestEntry } from './manifest';
import { matchingKey, storedText, type TextStyle } from './storedText';

const indexes = new WeakMap<Manifest, Map<string | undefined, ManifestEntry>>();

/** The entry that an existing manifest has for an operation, whatever its layout and fragment order. */
export function lookUp(
  file: string,
  operation: Definition,
  definitions: readonly Definition[],
  style: TextStyle,
): ManifestEntry {
  const manifest = readManifest(file);
  const index = indexes.get(manifest) ?? new Map(manifest.entries.map((entry) => [keyOf(entry.text, file), entry]));
  indexes.set(manifest, index);

  // Apollo's manifests hold the text after its rewrites, so that form is tried too.
  for (const format of new Set([style.format, manifest.format])) {
    const text = storedText(operation, definitions, { ...style, format });
    const entry = text && index.get(keyOf(text, file));
    if (entry) return entry;
  }
  fail(
    operation.place(),
    `The operation ${operation.name ? `"${operation.name}" ` : ''}is not in ${file}. Generate that manifest again.`,
  );
}

export function parseStoredText(text: string, manifestFile: string): Definition[] {
  return parseText(
    generatedText(text, () => startOfFile(manifestFile)),
    ANY_SYNTAX,
  ).definitions;
}

function keyOf(text: string, manifestFile: string): string | undefined {
  return matchingKey(parseStoredText(text, manifestFile));
}
