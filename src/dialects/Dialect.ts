import type { Definition } from '../document/Definition';
import type { SourceText } from '../document/sourceText';
import type { Modules } from '../javascript/Modules';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import type { Settings } from '../options/settings';

export interface DialectContext {
  readonly settings: Settings;
  readonly modules: Modules;
  /** Set if the host may keep a script's code while a module that it was compiled from changes. */
  readonly missesEdits?: boolean;
}

/** A way to write GraphQL beside tags and files. It turns its own syntax into sites, and the pipeline does the rest. */
export interface Dialect {
  /** The site that an expression is. It is asked about every call, and about what is interpolated or listed. */
  siteAt?(path: Path, context: DialectContext): DialectSite | undefined;
  /** The sites of a script that are not calls. */
  sitesIn?(script: Script, context: DialectContext): DialectSite[];
  /** Whether an expression of this dialect does nothing but give a value. */
  isInert?(path: Path): boolean;
  /** Its packages, which can be imported or not with no effect. */
  readonly packages?: readonly string[];
}

export interface DialectSite {
  readonly kind: 'dialect';
  readonly path: Path;
  /** Set if the code is never edited. Only the CLI looks at such a site. */
  readonly isReadOnly?: boolean;
  /** Set if we compiled it earlier. It merges all that it lists, as a tag does, and any tag can use it. */
  readonly isCompiled?: boolean;
  /** The name whose import can go once nothing else uses it. */
  readonly imported?: Path;
  /** The expression that gives the text. */
  readonly argument?: Path;
  /** The expressions for other documents, as they are now. Their fragments follow the site's own definitions. */
  listed?(): Path[];
  /** Throws a `CompileError` to leave the site as it is. So does `textOf`, for text that is not constant. */
  read(textOf: (path: Path) => SourceText): Reading;
}

/** What a site is at run time. The compiled document is given the same shape. */
export interface Reading {
  readonly definitions: readonly Definition[];
  /** JSON properties beside `definitions`. With no definitions, they are all that there is. */
  readonly extras?: Readonly<Record<string, unknown>>;
  /** Whether it has `loc`. */
  readonly hasSource?: boolean;
  /** Set if the nodes were written out as a literal, whose keys a compiled literal keeps exactly. */
  readonly literal?: { readonly hasEmptyLists: boolean };
  /** Set if the site's own expression makes the document, and so can be kept. */
  readonly isInPlace?: boolean;
  /** Set if it is no document but an object of them, which a bundler should drop when it is unused. */
  readonly isCollection?: boolean;
  /** Set if several modules can hold a copy of this document, where there was one object for all. */
  readonly isShared?: boolean;
  /** Set if it is `new name(text, ...more)`, of a subclass of `String` that `file` exports. */
  readonly stringClass?: {
    readonly file: string;
    readonly name: string;
    readonly text: string;
    readonly more: readonly unknown[];
  };
  /** Set if it is a string at run time, which can have no id. */
  readonly isText?: boolean;
  /** The user's own id for the one listed document. */
  readonly id?: string;
}
