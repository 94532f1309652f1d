import type * as CodeFrame from '@babel/code-frame';
import { formatPlace, type Place } from './place';

export interface Problem {
  readonly message: string;
  readonly place: Place;
  /** Other places that take part, such as the second of two clashing fragments. */
  readonly related?: readonly Problem[];
  readonly lack?: Missing;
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

export function fail(place: Place, message: string, related?: readonly Problem[]): never {
  throw new CompileError([{ place, message, related }]);
}

/** The related place of an error about two things that clash. */
export function theOtherOne(place: Place): Problem[] {
  return [{ place, message: 'This is the other one.' }];
}

export function failIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new CompileError(problems);
}

/** A fragment's problem comes up again in every document that uses it. */
export function uniqueProblems(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [formatPlace(problem.place) + problem.message, problem])).values()];
}

export function printWarning(warning: Problem | string): void {
  console.warn(`Warning: ${typeof warning === 'string' ? warning : formatProblem(warning)}`);
}

const warned = new Set<string>();

/** Of the warnings with one `key`, a process prints only the first. */
export function warnOnce(warning: string, key = warning): void {
  if (!warned.has(key)) printWarning(warning);
  warned.add(key);
}

export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

export function formatProblem({ message, place, related = [] }: Problem): string {
  return [`${formatPlace(place)}: ${message}${frame(place)}`, ...related.map(formatProblem)].join('\n');
}

const MAX_FRAME_WIDTH = 160;

function frame({ code, line, column }: Place): string {
  if (!code) return '';
  const { codeFrameColumns } = require('@babel/code-frame') as typeof CodeFrame;
  // Minified input can be one line of megabytes, so only a window around the column is shown.
  const left = column > MAX_FRAME_WIDTH ? column - MAX_FRAME_WIDTH / 2 : 0;
  const lines = code.split(/\r\n|[\n\r]/, line + 3).map((text) => text.slice(left, left + MAX_FRAME_WIDTH));
  return `\n${codeFrameColumns(lines.join('\n'), { start: { line, column: column - left } })}`;
}
