import { isUtf8 } from 'node:buffer';
import type { DefinitionNode } from 'graphql';
import { isExecutableDefinitionNode, parse } from 'graphql/language';
import { FileCache, MIB } from '../disk/FileCache';
import { tryStat } from '../disk/stat';

/** Beyond this, a `HeapBudget` has to say whether the text fits. */
const MAX_SIZE = 4 * MIB;
const PIECE_SIZE = 16_000;
const LIKE_IMPORT = /#\s*import/;

const files = new FileCache({ capacity: 2 * MAX_SIZE }, (_file, bytes) => {
  if (!isUtf8(bytes)) return undefined;
  const nodes: DefinitionNode[] = [];
  for (const text of piecesOf(bytes)) {
    if (LIKE_IMPORT.test(text)) return undefined;
    try {
      for (const node of parse(text, { noLocation: true }).definitions) nodes.push(node);
    } catch {
      return undefined;
    }
  }
  return nodes.length === 0 || nodes.some(isExecutableDefinitionNode) ? undefined : nodes;
});

/**
 * The nodes of files that have type definitions and nothing else: no import, operation or syntax error.
 * They have no positions, which are much of the cost of a large schema. Other files have to be read in full.
 */
export function readPlainTypes(paths: readonly string[]): DefinitionNode[] | undefined {
  if (paths.reduce((sum, path) => sum + (tryStat(path)?.size ?? Infinity), 0) > MAX_SIZE) return undefined;
  const parts = paths.map((path) => files.read(path));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** The parser keeps every token until it is done. A cut that is not at the end of a definition fails to parse. */
function* piecesOf(bytes: Buffer): Generator<string> {
  for (let start = 0, end; start < bytes.length; start = end) {
    const brace = bytes.indexOf('\n}', start + PIECE_SIZE);
    end = brace < 0 || bytes.length - brace < PIECE_SIZE ? bytes.length : brace + 2;
    yield bytes.toString('utf8', start, end);
  }
}
