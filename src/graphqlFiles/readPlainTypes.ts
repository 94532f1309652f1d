import { isUtf8 } from 'node:buffer';
import { isExecutableDefinitionNode, parse, type DefinitionNode } from 'graphql';
import { FileCache, MIB } from '../disk/FileCache';
import { tryStat } from '../disk/stat';

/** Even the densest text of this size fits any heap. */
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
 * The nodes of a file that has type definitions and nothing else: no import, operation or mistake.
 * They have no positions, which are most of the cost of a large schema. Any other file has to be read in full.
 */
export function readPlainTypes(file: string): readonly DefinitionNode[] | undefined {
  return (tryStat(file)?.size ?? Infinity) <= MAX_SIZE ? files.read(file) : undefined;
}

/** The parser keeps every token until it is done. A cut that is not at the end of a definition fails to parse. */
function* piecesOf(bytes: Buffer): Generator<string> {
  for (let start = 0, end; start < bytes.length; start = end) {
    const brace = bytes.indexOf('\n}', start + PIECE_SIZE);
    end = brace < 0 || bytes.length - brace < PIECE_SIZE ? bytes.length : brace + 2;
    yield bytes.toString('utf8', start, end);
  }
}
