import type { FinalDocument } from '../compile/FinalDocument';
import { startOfFile, type Place } from '../diagnostics/place';
import { fail, theOtherOne } from '../diagnostics/problem';
import { operationsOf } from '../link/documents';
import { IdRegistry } from '../persist/IdRegistry';
import { operationOfEntry } from '../persist/lookup';
import { readManifest, type ManifestEntry, type ManifestFormat } from '../persist/manifest';
import { printManifest, type NamedEntry } from '../persist/printManifest';

/** Collects a project's persisted operations, each once. */
export class ManifestBuilder {
  private readonly registry = new IdRegistry();
  private readonly placed: { entry: NamedEntry; place: Place }[] = [];

  get entries(): NamedEntry[] {
    return this.placed.map(({ entry }) => entry);
  }

  add(document: FinalDocument): void {
    if (document.persisted) this.addEntry(document.persisted, operationsOf(document)[0]!.place());
  }

  /** Keeps the ids that shipped clients still send. Returns the entries that no source has. */
  addManifest(file: string): ManifestEntry[] {
    return readManifest(file).entries.filter((entry) => {
      const { name, operation } = operationOfEntry(entry, file).operation;
      return this.addEntry({ ...entry, name: name?.value, type: operation }, startOfFile(file));
    });
  }

  print(format: ManifestFormat): string {
    const places = new Map<string, Place>();
    for (const { entry, place } of format === 'persistgraphql' ? this.placed : []) {
      const first = places.get(entry.text);
      const message =
        'The "persistgraphql" format cannot hold two ids for one operation. Set persist.lookup to keep the old id.';
      if (first) fail('duplicate-id', place, message, theOtherOne(first));
      places.set(entry.text, place);
    }
    return printManifest(format, this.entries);
  }

  private addEntry(entry: NamedEntry, place: Place): boolean {
    const isNew = this.registry.claim(entry, () => place);
    if (isNew) this.placed.push({ entry, place });
    return isNew;
  }
}
