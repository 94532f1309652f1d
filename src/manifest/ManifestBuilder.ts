import type { FinalDocument } from '../compile/FinalDocument';
import { startOfFile, type Place } from '../diagnostics/place';
import { fail, theOtherOne, type Problem } from '../diagnostics/problem';
import { operationsOf } from '../link/documents';
import { IdRegistry } from '../persist/IdRegistry';
import { parseEntry } from '../persist/lookup';
import { placeOfEntry, readManifest, type ManifestFormat } from '../persist/manifest';
import { printManifest, type NamedEntry } from '../persist/printManifest';

/** Collects a project's persisted operations, each once. */
export class ManifestBuilder {
  private readonly registry = new IdRegistry();
  private readonly entries: { entry: NamedEntry; place: Place; isOptional: boolean }[] = [];
  /** Clashes with an operation that we took on unasked. */
  readonly warnings: Problem[] = [];

  get size(): number {
    return this.entries.length;
  }

  get ids(): string[] {
    return this.entries.map(({ entry }) => String(entry.id));
  }

  add(document: FinalDocument, isOptional: boolean): void {
    if (document.persisted) this.addEntry(document.persisted, operationsOf(document)[0]!.place(), isOptional);
  }

  /** Keeps the ids that shipped clients still send. */
  addManifest(file: string): void {
    for (const entry of readManifest(file).entries) {
      const operation = parseEntry(entry, file).find((definition) => definition.isOperation)?.node;
      if (operation?.kind !== 'OperationDefinition') {
        fail(placeOfEntry(file, entry.id), `The entry "${entry.id}" has no operation.`);
      }
      this.addEntry({ ...entry, name: operation.name?.value, type: operation.operation }, startOfFile(file));
    }
  }

  /** Apollo's tools take an operation's name for its identity. */
  assertUniqueNames(): void {
    this.assertUnique(
      ({ name }) => name,
      ({ name }) => `The "apollo" format cannot hold two operations named "${name}". Rename one of them.`,
    );
  }

  print(format: ManifestFormat): string {
    if (format === 'persistgraphql') {
      this.assertUnique(
        ({ text }) => text,
        () =>
          'The "persistgraphql" format cannot hold two ids for one operation. Set persist.lookup to keep the old id.',
      );
    }
    return printManifest(
      format,
      this.entries.map(({ entry }) => entry),
    );
  }

  private addEntry(entry: NamedEntry, place: Place, isOptional = false): void {
    if (this.registry.claim(entry, () => place)) this.entries.push({ entry, place, isOptional });
  }

  private assertUnique(identityOf: (entry: NamedEntry) => unknown, describe: (entry: NamedEntry) => string): void {
    const firsts = new Map<unknown, Place>();
    for (const { entry, place, isOptional } of this.entries.toSorted(
      (a, b) => Number(a.isOptional) - Number(b.isOptional),
    )) {
      const first = firsts.get(identityOf(entry));
      if (first && !isOptional) fail(place, describe(entry), theOtherOne(first));
      if (first) this.warnings.push({ place, message: describe(entry), related: theOtherOne(first) });
      firsts.set(identityOf(entry), place);
    }
  }
}
