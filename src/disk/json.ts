import type * as Jsonc from 'jsonc-parser';
import { placeInText, startOfFile } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { kebabCase } from '../util/kebabCase';

export function parseJson(file: string, text: string): unknown {
  return parseWith({ disallowComments: true }, file, text);
}

/** The same, with comments and trailing commas. */
export function parseJsonc(file: string, text: string): unknown {
  return parseWith({ allowTrailingComma: true }, file, text);
}

/** The library is slower, so it reads only what `JSON.parse` refuses. */
function parseWith(options: Jsonc.ParseOptions, file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { parse, printParseErrorCode } = require('jsonc-parser') as typeof Jsonc;
    const errors: Jsonc.ParseError[] = [];
    try {
      const value: unknown = parse(text, errors, options);
      if (!errors[0]) return value;
    } catch {
      // It recurses, and has run out of stack.
      fail('over-limit', startOfFile(file), 'This JSON is nested too deeply.');
    }
    const reason = kebabCase(printParseErrorCode(errors[0].error)).replaceAll('-', ' ');
    fail('json-syntax', placeInText(file, text, errors[0].offset), `This is not valid JSON: ${reason}.`);
  }
}
