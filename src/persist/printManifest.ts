import { compareCodeUnits } from '../util/compareCodeUnits';
import { APOLLO_HEADER, type ManifestEntry, type ManifestFormat } from './manifest';

export interface NamedEntry extends ManifestEntry {
  readonly name: string | undefined;
  readonly type: string;
}

/** Sorted, so that the file does not depend on the order in which documents were found. */
export function printManifest(format: ManifestFormat, entries: readonly NamedEntry[]): string {
  return `${JSON.stringify(manifestJson(format, entries), null, 2)}\n`;
}

function manifestJson(format: ManifestFormat, entries: readonly NamedEntry[]): unknown {
  const sortedBy = (key: (entry: NamedEntry) => string) => entries.toSorted((a, b) => compareCodeUnits(key(a), key(b)));
  switch (format) {
    case 'flat':
      return Object.fromEntries(sortedBy(({ id }) => String(id)).map(({ id, text }) => [id, text]));
    case 'persistgraphql':
      return Object.fromEntries(sortedBy(({ text }) => text).map(({ id, text }) => [text, id]));
    case 'apollo': {
      const operations = sortedByName(entries);
      return {
        ...APOLLO_HEADER,
        operations: operations.map(({ id, name, type, text }) => ({ id: String(id), name, type, body: text })),
      };
    }
  }
}

export function sortedByName(entries: readonly NamedEntry[]): NamedEntry[] {
  return entries.toSorted((a, b) => compareCodeUnits(`${a.name} ${a.id}`, `${b.name} ${b.id}`));
}
