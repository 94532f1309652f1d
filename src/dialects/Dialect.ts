import type { Definition } from '../document/Definition';
import type { SourceText } from '../document/sourceText';
import type { Modules } from '../javascript/Modules';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import type { Settings } from '../options/settings';

export interface DialectContext {
  readonly settings: Settings;
  readonly modules: Modules;
}

/** A way to write GraphQL beside tags and files. It turns its own syntax into sites, and the pipeline does the rest. */
export interface Dialect {
  /** The site that an expression is. It is asked about every call, and about what is interpolated or listed. */
  siteAt?(path: Path, context: DialectContext): DialectSite | undefined;
  /** The sites of a script that are not calls. */
  sitesIn?(script: Script, context: DialectContext): DialectSite[];
  /** The same as `siteAt`, for a document that is never edited or checked. It is asked only about what a tag uses. */
  importedDocumentAt?(path: Path, context: DialectContext): DialectSite | undefined;
  /** Whether an expression of this dialect does nothing but give a value. */
  isInert?(path: Path): boolean;
  /** Its packages, which can be imported or not with no effect. */
  readonly packages?: readonly string[];
}

export interface DialectSite {
  readonly kind: 'dialect';
  readonly path: Path;
  /**
   * - `edit`: a build replaces it.
   * - `check`: its code stays as it is, and only the commands look at it.
   * - `import`: we compiled it earlier. Any tag can use it, and it merges all that it lists, as a tag does.
   */
  readonly use: 'edit' | 'check' | 'import';
  /** Set if the site is replaced by a copy of a document that this other module has. */
  readonly copiedModule?: string;
  /** The name whose import can go once nothing else uses it. */
  readonly imported?: Path;
  /** The expression that gives the text. */
  readonly argument?: Path;
  /** The expressions for other documents, as they are now. Their fragments follow the site's own definitions. */
  listed?(): Path[];
  /** Throws a `CompileError` to leave the site as it is. So does `textOf`, for text that is not constant. */
  read(textOf: (path: Path) => SourceText): Reading;
}

/** What a site is at run time. The compiled code is given the same shape. */
export type Reading = { readonly definitions: readonly Definition[] } &
  /** A document that is put together from its text and from what it lists. `hasSource` says whether it has `loc`. */
  (
    | { readonly kind: 'parsed'; readonly hasSource: boolean }
    | GeneratedReading
    /** A string, which can have no id. */
    | { readonly kind: 'string' }
    /** The one listed document, with the user's own id. */
    | { readonly kind: 'id'; readonly id: string }
    /** A call that gives a document which is compiled where it is declared. */
    | { readonly kind: 'lookup' }
    /** An object of documents, which a bundler should drop when it is unused. */
    | { readonly kind: 'map' }
    /** A module whose documents other modules have copies of. It gets the export through which they are one object again. */
    | { readonly kind: 'registry' }
  );

/** A document that a generator wrote out. */
export interface GeneratedReading {
  readonly kind: 'generated';
  readonly form: GeneratedForm;
  /** Set if the site is a copy: the specifier by which its script reaches the generated module. */
  readonly copiedFrom?: string;
  /** Whether other modules can have copies of it. */
  readonly isShared: boolean;
}

export type GeneratedForm =
  /** `extras` are the properties beside `definitions`. With no definitions, they are all that there is. */
  | { readonly kind: 'json'; readonly extras: Readonly<Record<string, unknown>>; readonly hasEmptyLists: boolean }
  /** `new className(text, ...more)`, of a subclass of `String` that the generated module exports. */
  | { readonly kind: 'class'; readonly className: string; readonly text: string; readonly more: readonly unknown[] };
