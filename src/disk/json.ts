import type * as Jsonc from 'jsonc-parser';
import { placeInText } from '../diagnostics/place';
import { fail, messageOf } from '../diagnostics/problem';

export function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = messageOf(error).split(/ in JSON at| at position|, (?:\.\.\.)?"/)[0];
    fail(placeInText(file, text, errorOffset(text)), `This is not valid JSON: ${reason}.`);
  }
}

/** The same, with comments and trailing commas. */
export function parseJsonc(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { parse, printParseErrorCode } = require('jsonc-parser') as typeof Jsonc;
    const errors: Jsonc.ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    if (!errors[0]) return value;
    const reason = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    fail(placeInText(file, text, errors[0].offset), `This is not valid JSON: ${reason}.`);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** V8 gives no position for an unexpected token, so this searches for the longest start that could still be JSON. */
function errorOffset(text: string): number {
  let good = 0;
  let bad = text.length + 1;
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (startsJson(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function startsJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const message = messageOf(error);
    return message.startsWith('Unexpected end') || Number(/ at position (\d+)/.exec(message)?.[1]) >= text.length;
  }
}
