import type { Place } from '../diagnostics/place';
import { isFile } from '../disk/stat';
import { writeIfChanged } from '../disk/write';
import type { Want } from '../find/sites';
import { DOCUMENT_KEYS } from '../find/wants';
import type { Script } from '../javascript/Script';
import { linkFile, type LinkedFile } from '../link/linkFile';
import { isInPackage } from '../resolve/packages';
import { declarationPath, fileDeclarations, overwriteProblem } from '../types/fileDeclarations';
import { checkDocument } from './checkDocument';
import type { Compilation } from './Compilation';
import type { FinalDocument } from './FinalDocument';
import { lacksId, transformDocument } from './transformDocument';

/** What stands for a GraphQL file in code: a document, an object of exports, or a document with exports on it. */
export interface FileValue {
  readonly document?: FinalDocument;
  readonly members: ReadonlyMap<string, FinalDocument>;
}

export function compileFile(compilation: Compilation, path: string): CompiledFile {
  return compilation.once(compileFile, path, () => new CompiledFile(compilation, linkFile(compilation, path)));
}

/** A checked file. Its exports are transformed when they are asked for, so an unused one costs nothing. */
export class CompiledFile {
  constructor(
    readonly compilation: Compilation,
    readonly linked: LinkedFile,
  ) {
    const { settings } = compilation;
    checkDocument(compilation, linked.whole, { allowUnusedFragments: true });
    if (settings.emitDeclarations && !compilation.isDryRun && !isInPackage(linked.path) && isFile(linked.path)) {
      const path = declarationPath(linked.path, settings);
      const objection = overwriteProblem(path);
      if (objection) compilation.warn([objection]);
      else writeIfChanged(path, fileDeclarations(linked, settings, compilation.schema));
    }
  }

  /** Every export. When documents are ids, a file with several operations has no default one. */
  get names(): string[] {
    return [...(this.hasDefault ? ['default'] : []), ...this.linked.named.keys()];
  }

  private get hasDefault(): boolean {
    return !lacksId(this.compilation, this.linked.select('default', this.linked.whole.place));
  }

  export(name: string, place: () => Place = this.linked.whole.place): FinalDocument {
    const { linked, compilation } = this;
    const selected = linked.select(name, place);
    return linked.text === undefined
      ? transformDocument(compilation, selected)
      : { ...selected, replacement: { value: linked.text } };
  }

  exports(names = this.names): Map<string, FinalDocument> {
    return new Map(names.map((name) => [name, this.export(name)]));
  }

  /** The default export with other exports on it, as graphql-tag/loader has them. */
  withMembers(wanted: readonly string[] | 'named' | 'all'): FileValue {
    const available = new Set(this.names);
    const names = [...(wanted === 'all' ? available : wanted === 'named' ? this.linked.named.keys() : wanted)].filter(
      (name) => available.has(name) && !DOCUMENT_KEYS.has(name),
    );
    const members = this.exports(names);
    if (!this.hasDefault && members.size > 0 && wanted !== 'named') return { members };
    return { document: this.export('default'), members };
  }

  valueFor(want: Want, script: Script): FileValue {
    if (want.kind === 'document') return this.withMembers(want.members);
    if (want.kind === 'export') {
      return { document: this.export(want.name, () => script.placeOf(want.node)), members: new Map() };
    }
    if (want.names === 'all') return { members: this.exports() };
    return {
      members: new Map(want.names.map(({ name, node }) => [name, this.export(name, () => script.placeOf(node))])),
    };
  }
}
