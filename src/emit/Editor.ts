import type { types as t } from '@babel/core';
import type { Path } from '../javascript/Path';
import { isMember, withWrappers } from '../javascript/syntax';
import type { Helper } from './inlineHelpers';
import { PURE } from './nodes';

/** Makes the two kinds of generated code that are large, and that no other tool has to look into. */
export interface Literals {
  /** `asText` says that the properties will only be printed. */
  object(build: (asText: boolean) => t.ObjectProperty[]): t.Expression;
  helper(helper: Helper, spellings: readonly string[]): t.Statement;
}

/** Changes a script: its syntax tree under Babel, and its text in an adapter. */
export interface Editor {
  readonly literals: Literals;
  /** Whether the tool after us is known to take `import` and `export`. */
  readonly keepsModuleSyntax: boolean;
  /** Inner nodes are replaced first. The replacement may hold nodes of the script. */
  replace(path: Path, replacement: t.Expression | t.Statement): void;
  /** Takes statements, specifiers, declarators and properties of a pattern. What is left empty goes too. */
  remove(path: Path): void;
  readonly removed: ReadonlyMap<t.Node, Path>;
  insertAfter(statement: Path, added: t.Statement): void;
  /** Puts `header` at the top, and completes the edits. */
  finish(header: readonly (t.Statement | t.Directive)[]): void;
}

/** In `pure().list.forEach(…)`, a bundler applies the annotation to the last call, and drops the user's code. */
export function dropAnnotationInChain(path: Path, replacement: t.Node): void {
  if (!/^(?:object|callee|tag)$/.test(withWrappers(path).key)) return;
  let first: t.Node | undefined = replacement;
  while (first) {
    first.leadingComments &&= first.leadingComments.filter(({ value }) => value !== PURE);
    first = first.type === 'CallExpression' ? first.callee : isMember(first) ? first.object : undefined;
  }
}
