import { formatPlace, startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { realPathOf } from '../disk/stat';
import { headsIn } from '../document/heads';
import { readScriptText } from '../javascript/parseScript';
import { operationsOf } from '../link/documents';
import type { Settings } from '../options/settings';
import type { Analysis } from './analyse';
import { STRING_HAS_NO_ID } from './missedOperations';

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
    // We are not told what another loader imports.
    this.isAnyFileUsed ||= files === 'foreign';
    this.hasScripts ||= !/\.config\.\w+$/.test(file);
    for (const path of dependencies) this.imported.add(path);
    for (const document of documents) {
      const [operation] = operationsOf(document);
      if (document.reading?.isInPlace) for (const { name } of document.definitions) this.generated.add(name);
      if (operation && document.persisted) this.withIds.add(formatPlace(operation.place()));
      if (operation && document.reading?.isText) this.strings.set(formatPlace(operation.place()), operation.name);
    }
  }

  /** Returns whether the file is only a generator's input. Its fragments are then the generator's to find. */
  addGraphqlFile(file: string, { documents }: Analysis): boolean {
    const isImported = this.imported.has(realPathOf(file));
    // By the text, since a file whose fragments only the generator finds does not compile.
    const heads = this.generated.size > 0 ? headsIn(readScriptText(file)) : [];
    const isInput = !isImported && heads.length > 0 && heads.every(({ name }) => this.generated.has(name));
    if (isInput || !documents.some(({ persisted }) => persisted)) return isInput;
    if (isImported) this.isAnyFileUsed = true;
    else this.firstUnimported ??= file;
    return false;
  }

  /** False for a string whose operation has an id all the same, through a tag or a generator. */
  stillHolds({ place, message }: Problem): boolean {
    const key = formatPlace(place);
    const name = this.strings.get(key);
    return message !== STRING_HAS_NO_ID || !(this.withIds.has(key) || (name !== undefined && this.generated.has(name)));
  }

  unbundled(): Problem | undefined {
    if (this.isAnyFileUsed || !this.firstUnimported) return undefined;
    const message =
      "No script imports any of this manifest's GraphQL files, so their ids reach no bundle. Import the files, or have your generator write documents with its plugin typed-document-node.";
    return { place: startOfFile(this.firstUnimported), message };
  }
}
