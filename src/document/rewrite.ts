import type * as GraphqlWeb from '@0no-co/graphql.web';
import type { ASTVisitor, DefinitionNode, DocumentNode } from 'graphql';
import { print, visit, visitInParallel } from 'graphql/language';
import type { Place } from '../diagnostics/place';
import { CompileError, fail, messageOf } from '../diagnostics/problem';
import { Definition, markPassage } from './Definition';
import { ANY_SYNTAX, parseText } from './parse';
import { copyNode, isSameNode, withListsOf } from './plainNode';
import { documentNode, nodesOf } from './print';
import { generatedText } from './sourceText';

export type VisitorFactory = (context: { filename: string }) => ASTVisitor;

/** Runs each visitor once over the definitions, in order. */
export function applyVisitors(
  definitions: readonly Definition[],
  visitors: readonly (ASTVisitor | VisitorFactory)[],
): readonly Definition[] {
  if (!definitions[0]) return definitions;
  const place = () => definitions[0]!.place();
  const original = documentNode(nodesOf(definitions));
  let document: DocumentNode | null = copyNode(original, { keepLocations: true });
  for (const [index, entry] of visitors.entries()) {
    try {
      const visitor = typeof entry === 'function' ? entry({ filename: place().file }) : entry;
      // On BREAK, the `visit` of graphql 15 and 16 returns the last edited node in place of the document. This wrapper avoids that.
      document &&= visit(document, visitInParallel([visitor])) as DocumentNode | null;
    } catch (error) {
      fail('hook-failed', place(), `visitors[${index}] failed on this document: ${messageOf(error)}`);
    }
  }
  return isSameNode(original, document)
    ? definitions
    : definitionsFromNodes(document?.definitions ?? [], place, 'A visitor');
}

/** Gives edited nodes their text, which also proves that they are still GraphQL. */
export function definitionsFromNodes(
  nodes: readonly DefinitionNode[],
  place: () => Place,
  author: string,
): Definition[] {
  const definitions = nodes.map((node) => {
    try {
      if (hasEmptySelectionSet(node)) throw new Error('a selection set is empty.');
      const [printed] = parseText(generatedText(print(node), place), ANY_SYNTAX).definitions;
      if (!printed) throw new Error('a definition is empty.');
      return new Definition(withListsOf(printed.node, node), printed.node.loc!);
    } catch (error) {
      const reason = error instanceof CompileError ? error.problems[0]!.message : messageOf(error);
      fail('hook-failed', place(), `${author} made this document invalid: ${reason}`);
    }
  });
  markPassage(definitions, definitions.map((definition) => definition.text).join('\n\n'));
  return definitions;
}

/** Gives its text to a node that a generator wrote out. The node itself stays exactly as it is. */
export function definitionOfLiteral(node: DefinitionNode, place: () => Place): Definition {
  // graphql.web's printer is several times quicker, but version 1.3 gets some block strings wrong.
  for (const printer of [(require('@0no-co/graphql.web') as typeof GraphqlWeb).print as typeof print, print]) {
    try {
      const [printed] = parseText(generatedText(printer(node), place), ANY_SYNTAX).definitions;
      if (isSameNode(node, printed!.node)) return new Definition(node, printed!.node.loc!);
    } catch {
      // Reported below.
    }
  }
  fail('unsupported-document', place(), 'This document has a definition that no GraphQL text spells.');
}

/** The printer drops such a set silently, and the text would no longer match the nodes. */
function hasEmptySelectionSet(node: DefinitionNode): boolean {
  let isEmpty = false;
  visit(node, {
    SelectionSet({ selections }) {
      isEmpty ||= selections.length === 0;
    },
  });
  return isEmpty;
}
