import type { types as t } from '@babel/core';
import type { DialectSite } from '../dialects/Dialect';
import type { Path } from '../javascript/Path';
import type { Flavour } from './callee';

/** A tagged template, or a call of the tag. */
export interface TagSite {
  readonly kind: 'tag';
  readonly path: Path;
  readonly callee: Path;
  readonly flavour: Flavour;
  readonly isImplied?: boolean;
}

/** An expression that gives one document. */
export type DocumentSite = TagSite | DialectSite;

export interface WantedName {
  readonly name: string;
  /** Where to report it if the file has no such export. */
  readonly node: t.Node;
}

/** What the code takes from a GraphQL file. */
export type Want =
  | ({ readonly kind: 'export' } & WantedName)
  /** An object of exports, as for a namespace. */
  | { readonly kind: 'object'; readonly names: readonly WantedName[] | 'all' }
  /** The default document, with those of `members` on it that are exports. `"all"` has the default one too. */
  | { readonly kind: 'document'; readonly members: readonly string[] | 'named' | 'all' };

interface FileReference {
  /** What is replaced. */
  readonly path: Path;
  /** The expression that gives the file's name. */
  readonly specifier: Path;
}

/** `loader()`, `require()` or `import()`. */
export interface FileExpression extends FileReference {
  readonly kind: 'loader' | 'require' | 'dynamicImport';
  readonly call: Path;
  readonly want: Want;
}

/** `import … from` or `export … from`. */
export interface FileStatement extends FileReference {
  readonly kind: 'import' | 'export' | 'exportAll';
  /** By local name for an import, and by exported name for an export. */
  readonly wants: ReadonlyMap<string, Want>;
}

export type FileSite = FileExpression | FileStatement;

/** A place in a script that asks for a document. */
export type Site = DocumentSite | FileSite;

/** Whether we took the site on unasked. Then it must never fail a build: it stays as it is, with a warning. */
export function isOptional(site: Site): boolean {
  return site.kind === 'dialect' || (site.kind === 'tag' && site.isImplied === true);
}

export function isMacroSite(site: Site): site is TagSite | FileExpression {
  return site.kind === 'loader' || (site.kind === 'tag' && site.flavour === 'macro');
}

export function calleeOf(site: TagSite | FileExpression): Path {
  return site.kind === 'tag' ? site.callee : site.call.child('callee');
}

/** The interpolated expressions, as they are now. One that was itself a tag may have been replaced. */
export function interpolationsOf(site: Site): Path[] {
  const { path } = site;
  if (site.kind === 'dialect') return site.listed?.() ?? [];
  return path.is('TaggedTemplateExpression') ? path.child('quasi').children('expressions') : [];
}

/** The interpolations of a tag, or the arguments of a call. */
export function operandsOf(site: DocumentSite | FileExpression): Path[] {
  if (site.kind === 'dialect') return [...interpolationsOf(site), ...(site.argument ? [site.argument] : [])];
  if (site.kind !== 'tag') return [site.specifier];
  return site.path.is('CallExpression') ? site.path.children('arguments') : interpolationsOf(site);
}
