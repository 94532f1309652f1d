import type { FinalDocument } from '../compile/FinalDocument';
import type { ProblemCode } from '../diagnostics/codes';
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
  private readonly placed: { entry: NamedEntry; place: Place; isOptional: boolean }[] = [];

  get entries(): NamedEntry[] {
    return this.placed.map(({ entry }) => entry);
  }

  add(document: FinalDocument, isOptional: boolean): void {
    if (document.persisted) this.addEntry(document.persisted, operationsOf(document)[0]!.place(), isOptional);
  }

  /** Keeps the ids that shipped clients still send. */
  addManifest(file: string): void {
    for (const entry of readManifest(file).entries) {
      const operation = parseEntry(entry, file).find((definition) => definition.isOperation)?.node;
      if (operation?.kind !== 'OperationDefinition') {
        fail('invalid-manifest', placeOfEntry(file, entry.id), `The entry "${entry.id}" has no operation.`);
      }
      this.addEntry({ ...entry, name: operation.name?.value, type: operation.operation }, startOfFile(file));
    }
  }

  /** Apollo's tools take an operation's name for its identity. Gives the warnings, and throws an error. */
  checkNames(): Problem[] {
    return this.checkUnique(
      'reused-name',
      ({ name }) => name,
      ({ name }) => `The "apollo" format cannot hold two operations named "${name}". Rename one of them.`,
    );
  }

  print(format: ManifestFormat): string {
    if (format === 'persistgraphql') {
      this.checkUnique(
        'duplicate-id',
        ({ text }) => text,
        () =>
          'The "persistgraphql" format cannot hold two ids for one operation. Set persist.lookup to keep the old id.',
      );
    }
    return printManifest(format, this.entries);
  }

  private addEntry(entry: NamedEntry, place: Place, isOptional = false): void {
    if (this.registry.claim(entry, () => place)) this.placed.push({ entry, place, isOptional });
  }

  /** A clash with an operation that we took on unasked is only a warning. */
  private checkUnique(
    code: ProblemCode,
    identityOf: (entry: NamedEntry) => unknown,
    describe: (entry: NamedEntry) => string,
  ): Problem[] {
    const firsts = new Map<unknown, Place>();
    const warnings: Problem[] = [];
    for (const { entry, place, isOptional } of this.placed.toSorted(
      (a, b) => Number(a.isOptional) - Number(b.isOptional),
    )) {
      const first = firsts.get(identityOf(entry));
      if (first && !isOptional) fail(code, place, describe(entry), theOtherOne(first));
      if (first) warnings.push({ code, place, message: describe(entry), related: theOtherOne(first) });
      firsts.set(identityOf(entry), place);
    }
    return warnings;
  }
}
