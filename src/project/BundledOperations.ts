import { formatPlace, startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { realPathOf } from '../disk/stat';
import { isOperationOrFragment, scanDefinitions } from '../document/scanDefinitions';
import { readScriptText } from '../javascript/parseScript';
import { operationsOf } from '../link/documents';
import type { Settings } from '../options/settings';
import type { Analysis } from './analyse';

/** Which of a project's operations get into a bundle. It has to hear of every script before any GraphQL file. */
export class BundledOperations {
  hasScripts = false;
  /** The names of the definitions in a generator's modules. */
  private readonly generated = new Set<string | undefined>();
  private readonly imported = new Set<string>();
  /** Where the operations are written that scripts give an id. */
  private readonly withIds = new Set<string>();
  /** The names of operations and fragments in strings, by their places. */
  private readonly strings = new Map<string, string | undefined>();
  private firstUnimported?: string;
  private isAnyFileUsed = false;

  addScript(file: string, { documents, dependencies }: Analysis, { files }: Settings): void {
    // Another loader has the GraphQL files, so we cannot see which of them are imported.
    this.isAnyFileUsed ||= files === 'foreign';
    this.hasScripts ||= !/\.config\.\w+$/.test(file);
    for (const path of dependencies) this.imported.add(path);
    for (const document of documents) {
      const [operation] = operationsOf(document);
      if (document.reading?.kind === 'generated') for (const { name } of document.definitions) this.generated.add(name);
      if (operation && document.persisted) this.withIds.add(formatPlace(operation.place()));
      if (operation && document.reading?.kind === 'string') {
        this.strings.set(formatPlace(operation.place()), operation.name);
      }
    }
  }

  /** Returns whether the file is only a generator's input. The generator then finds the fragments that it spreads. */
  addGraphqlFile(file: string, { documents }: Analysis): boolean {
    const isImported = this.imported.has(realPathOf(file));
    // By the text, since a file whose fragments only the generator finds does not compile.
    const heads = this.generated.size > 0 ? scanDefinitions(readScriptText(file)).filter(isOperationOrFragment) : [];
    const isInput = !isImported && heads.length > 0 && heads.every(({ name }) => this.generated.has(name));
    if (isInput || !documents.some(({ persisted }) => persisted)) return isInput;
    if (isImported) this.isAnyFileUsed = true;
    else this.firstUnimported ??= file;
    return false;
  }

  /** False for a string whose operation has an id all the same, through a tag or a generator. */
  stillHolds({ place, code }: Problem): boolean {
    const key = formatPlace(place);
    const name = this.strings.get(key);
    return code !== 'string-operation' || !(this.withIds.has(key) || (name !== undefined && this.generated.has(name)));
  }

  unbundled(): Problem[] {
    if (this.isAnyFileUsed || !this.firstUnimported) return [];
    const message =
      "No script imports any of this manifest's GraphQL files, so their ids reach no bundle. Import the files, or have your generator write documents with its plugin typed-document-node.";
    return [{ code: 'unbundled-file', place: startOfFile(this.firstUnimported), message }];
  }
}
