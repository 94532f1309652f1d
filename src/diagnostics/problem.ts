import type * as CodeFrame from '@babel/code-frame';
import type { ProblemCode } from './codes';
import { formatPlace, type Place } from './place';

export interface Problem extends Remark {
  readonly code: ProblemCode;
  /** Other places that take part, such as the second of two clashing fragments. */
  readonly related?: readonly Remark[];
  readonly missing?: Missing;
  /** Set if operations may lack their ids because of this. It has those that are known, by name unless they have none. */
  readonly withoutId?: readonly (string | undefined)[];
  /** More data for `--json`. */
  readonly details?: object;
}

/** Words about a place. They are for people: code decides by a problem's other fields. */
export interface Remark {
  readonly message: string;
  readonly place: Place;
  readonly related?: readonly Remark[];
}

/** A warning about the set-up, which has no place in a file. */
export interface Notice {
  readonly code: ProblemCode;
  readonly message: string;
}

/** What was not found, where an option could say where it is. The CLI groups by this, and `init` looks for it. */
export type Missing =
  | { readonly kind: 'import'; readonly specifier: string; readonly importer: string }
  | { readonly kind: 'fragment'; readonly name: string };

/** A fault in the user's input, as opposed to a bug of ours. */
export class CompileError extends Error {
  readonly problems!: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(formatProblem).join('\n\n'));
    // Hidden, since Node and several bundlers print an error's own properties, and these hold whole files.
    Object.defineProperty(this, 'problems', { value: problems });
  }
}

export function fail(code: ProblemCode, place: Place, message: string, related?: readonly Remark[]): never {
  throw new CompileError([{ code, place, message, related }]);
}

/** The related place of an error about two things that clash. */
export function theOtherOne(place: Place): Remark[] {
  return [{ place, message: 'This is the other one.' }];
}

export function failIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new CompileError(problems);
}

/** A fragment's problem comes up again in every document that uses it. */
export function uniqueProblems(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [formatPlace(problem.place) + problem.message, problem])).values()];
}

export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

/** The code ends the first line, so that whatever a message offers for copying goes on the lines below. */
export function withCode({ code, message }: Notice): string {
  const [first, ...others] = message.split('\n');
  return [`${first} [${code}]`, ...others].join('\n');
}

export function formatProblem(problem: Problem): string {
  return formatRemark({ ...problem, message: withCode(problem) });
}

function formatRemark({ message, place, related = [] }: Remark): string {
  return [`${formatPlace(place)}: ${message}${frame(place)}`, ...related.map(formatRemark)].join('\n');
}

const MAX_FRAME_WIDTH = 160;

function frame({ fileText, line, column }: Place): string {
  if (!fileText) return '';
  const { codeFrameColumns } = require('@babel/code-frame') as typeof CodeFrame;
  // Minified input can be one line of megabytes, so only a window around the column is shown.
  const left = column > MAX_FRAME_WIDTH ? column - MAX_FRAME_WIDTH / 2 : 0;
  const lines = fileText.split(/\r\n|[\n\r]/, line + 3).map((text) => text.slice(left, left + MAX_FRAME_WIDTH));
  return `\n${codeFrameColumns(lines.join('\n'), { start: { line, column: column - left } })}`;
}
