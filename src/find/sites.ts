import type { NodePath, types as t } from '@babel/core';
import type { Script } from '../javascript/Script';
import type { Dialect } from './callee';

/** A tagged template, or a call of the tag. */
export interface TagSite {
  readonly kind: 'tag';
  readonly script: Script;
  readonly path: NodePath;
  readonly callee: NodePath;
  readonly dialect: Dialect;
}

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
  /** The default document, with those of `members` on it that are exports. */
  | { readonly kind: 'document'; readonly members: readonly string[] | 'all' };

interface FileReference {
  readonly script: Script;
  /** What is replaced. */
  readonly path: NodePath;
  /** The expression that gives the file's name. */
  readonly specifier: NodePath;
}

/** `loader()`, `require()` or `import()`. */
export interface FileExpression extends FileReference {
  readonly kind: 'loader' | 'require' | 'dynamicImport';
  readonly call: NodePath;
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
export type Site = TagSite | FileSite;

export function isMacroSite(site: Site): site is TagSite | FileExpression {
  return site.kind === 'loader' || (site.kind === 'tag' && site.dialect === 'macro');
}

export function calleeOf(site: TagSite | FileExpression): NodePath {
  return site.kind === 'tag' ? site.callee : (site.call.get('callee') as NodePath);
}

/** The interpolated expressions, as they are now. One that was itself a tag may have been replaced. */
export function interpolationsOf({ path: { node } }: Site): t.Expression[] {
  return node.type === 'TaggedTemplateExpression' ? (node.quasi.expressions as t.Expression[]) : [];
}
