import type { types as t } from '@babel/core';
import type { Site } from '../find/sites';
import { hasCommonJsExports } from '../javascript/moduleFormat';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { DEFAULT_TAG_SOURCES } from '../options/settings';
import type { Editor } from './Editor';
import type { ModuleWriter } from './ModuleWriter';
import { exportNames, importForEffect, useStrict } from './nodes';

/** Adds the header and completes the edits, so that the script is strict exactly if it was before. */
export function finishEdits(script: Script, sites: readonly Site[], editor: Editor, writer: ModuleWriter): void {
  const edited = [...editor.removed.values(), ...sites.map(({ path }) => path)];
  const blocks = new Map(edited.flatMap(statementListOf).map((block) => [block.node, block]));
  for (const block of blocks.values()) removeLooseStrings(block, editor);

  const header: (t.Statement | t.Directive)[] = writer.header();
  const isGone = (path: Path) =>
    editor.removed.has(path.node) ||
    (path.is('ImportDeclaration') &&
      path.node.specifiers.length > 0 &&
      path.node.specifiers.every((each) => editor.removed.has(each)));
  const moduleSyntax = script.statements.filter(({ node }) => makesModule(node));
  if (!script.component && moduleSyntax.length > 0 && moduleSyntax.every(isGone) && !header.some(makesModule)) {
    header.unshift(editor.keepsModuleSyntax ? inPlaceOf(moduleSyntax[0]!, writer) : useStrict());
  }
  editor.finish(header);
}

function inPlaceOf({ node, script }: Path, writer: ModuleWriter): t.Statement | t.Directive {
  if (writer.format === 'esm' && !hasCommonJsExports(script)) return exportNames([]);
  // Beside CommonJS, `export {}` would change what importers get. Tools differ on whether an import makes it strict.
  const source = node.type === 'ImportDeclaration' ? node.source.value : '';
  return DEFAULT_TAG_SOURCES.includes(source) ? importForEffect(source) : useStrict();
}

function makesModule({ type }: t.Node): boolean {
  return /^(?:Import|Export|TSImportEquals|TSExportAssignment)/.test(type);
}

/** The program or block that has the path's statement. */
function statementListOf(path: Path): Path | [] {
  return path.closest(({ key, index }) => key === 'body' && index !== undefined)?.parent ?? [];
}

/** A string such as `'use strict';` does nothing below another statement, and would become a directive without it. */
function removeLooseStrings(block: Path, editor: Editor): void {
  for (const statement of block.children('body')) {
    const { node } = statement;
    const { type, start } = node.type === 'ExpressionStatement' ? node.expression : node;
    // One with no position is a document that we have just compiled.
    if (type === 'StringLiteral' && start !== undefined) editor.remove(statement);
  }
}
