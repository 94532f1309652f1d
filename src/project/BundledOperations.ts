import type { TagResult } from '../compile/compileSite';
import { formatPlace, startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { hasGeneratedName } from '../dialects/generatedDocuments';
import { realPathOf } from '../disk/stat';
import { BANNER, PROJECT_BANNER } from '../disk/write';
import { isOperationOrFragment, scanDefinitions } from '../document/scanDefinitions';
import { readScriptText } from '../javascript/parseScript';
import { operationsOf } from '../link/documents';
import type { Settings } from '../options/settings';
import type { DocumentId } from '../persist/manifest';
import type { Analysis } from './analyse';

/** What a generator has made of its input: JSON documents, or tags, as its plugins for hooks and SDKs write. */
type GeneratorOutput = 'documents' | 'tags';

/** Which of a project's operations get into a bundle. It has to hear of every script before any GraphQL file. */
export class BundledOperations {
  hasScripts = false;
  /** By the names of the definitions in a generator's modules. */
  private readonly generated = new Map<string | undefined, GeneratorOutput>();
  private readonly imported = new Set<string>();
  /** The ids that scripts give, and the places at which those operations are written. */
  private readonly ids = new Set<DocumentId>();
  private readonly placesWithIds = new Set<string>();
  private firstUnimported?: string;
  private isAnyFileUsed = false;

  addScript(file: string, { documents, dependencies, plan }: Analysis, { files }: Settings): void {
    // Another loader has the GraphQL files, so we cannot see which of them are imported.
    this.isAnyFileUsed ||= files === 'foreign';
    // Or the command `compile` has made this script of one.
    this.isAnyFileUsed ||= isCompiledFile(readScriptText(file));
    this.hasScripts ||= !/\.config\.\w+$/.test(file);
    for (const path of dependencies) this.imported.add(path);
    for (const document of documents) {
      if (!document.persisted) continue;
      this.ids.add(document.persisted.id);
      this.placesWithIds.add(formatPlace(operationsOf(document)[0]!.place()));
    }
    for (const result of plan?.results ?? []) {
      const output = result.kind === 'tag' ? generatorOutputOf(result) : undefined;
      if (result.kind !== 'tag' || !output) continue;
      for (const { name } of result.document.definitions) this.generated.set(name, output);
    }
  }

  isImported(file: string): boolean {
    return this.imported.has(realPathOf(file));
  }

  /** If the file is only a generator's input, this returns what the generator has made of it. */
  addGraphqlFile(file: string, { documents }: Analysis): GeneratorOutput | undefined {
    const isImported = this.isImported(file);
    // By the text, since a file whose fragments only the generator finds does not compile.
    const definitions = this.generated.size > 0 && !isImported ? scanDefinitions(readScriptText(file)) : [];
    const outputs = definitions.filter(isOperationOrFragment).map(({ name }) => this.generated.get(name));
    if (outputs.length > 0 && !outputs.includes(undefined)) return outputs.includes('tags') ? 'tags' : 'documents';

    const ids = documents.flatMap(({ persisted }) => persisted?.id ?? []);
    if (ids.length > 0 && isImported) this.isAnyFileUsed = true;
    if (!isImported && ids.some((id) => !this.ids.has(id))) this.firstUnimported ??= file;
    return undefined;
  }

  /** False for a string whose operation has an id all the same, through a tag or a generator. */
  stillHolds({ place, code, withoutId: [name] = [] }: Problem): boolean {
    if (code !== 'string-operation') return true;
    return !this.placesWithIds.has(formatPlace(place)) && (name === undefined || !this.generated.has(name));
  }

  unbundled(): Problem[] {
    if (this.isAnyFileUsed || !this.firstUnimported) return [];
    const message =
      "No script imports this GraphQL file or has its operations, so their ids reach no bundle. Import the file. If it is a generator's input, give each operation a name and run the generator.";
    return [{ code: 'unbundled-file', place: startOfFile(this.firstUnimported), message, withoutId: [] }];
  }
}

function isCompiledFile(code: string): boolean {
  return code.startsWith(BANNER) && !code.startsWith(PROJECT_BANNER);
}

function generatorOutputOf({ site, document }: TagResult): GeneratorOutput | undefined {
  if (document.reading?.kind === 'generated') return 'documents';
  return site.kind === 'tag' && hasGeneratedName(site.path) ? 'tags' : undefined;
}
