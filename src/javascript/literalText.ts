import type { types as t } from '@babel/core';
import type { Place } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import type { SourceText } from '../document/sourceText';
import type { Script } from './Script';

const ESCAPE_OR_CHARACTER =
  /\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^])|\r\n|[^]/giy;
const BAD_ESCAPE = /^\\(?:[ux1-9]|0\d+)$/;
const LINE_END = /[\n\r\u2028\u2029]$/;

/** The value of a string or of a piece of a template, mapped back through its escapes to the file. */
export function literalText(script: Script, node: t.StringLiteral | t.TemplateElement): SourceText {
  const isString = node.type === 'StringLiteral';
  const raw = isString ? ((node.extra?.raw as string | undefined)?.slice(1, -1) ?? '') : node.value.raw;
  const body = isString ? node.value : node.value.cooked;
  // Taken now, so that the result does not keep the script's tree alive.
  const start = script.placeOf(node);
  const locateWhere = (isThere: (piece: string, offset: number) => boolean): Place => {
    let { line } = start;
    let column = start.column + (isString ? 1 : 0);
    let offset = 0;
    for (const [piece] of raw.matchAll(ESCAPE_OR_CHARACTER)) {
      offset += cookedLength(piece);
      if (isThere(piece, offset)) break;
      [line, column] = LINE_END.test(piece) ? [line + 1, 1] : [line, column + piece.length];
    }
    return { ...start, line, column };
  };
  if (typeof body !== 'string') {
    fail(
      'script-syntax',
      locateWhere((piece) => BAD_ESCAPE.test(piece)),
      'This is not a valid JavaScript escape. Double the backslash.',
    );
  }
  return { body, locate: (target) => locateWhere((_piece, end) => end > target) };
}

function cookedLength(piece: string): number {
  if (piece.startsWith('\\') && LINE_END.test(piece)) return 0;
  return piece.startsWith('\\u{') && parseInt(piece.slice(3), 16) > 0xffff ? 2 : 1;
}
