import { relative } from 'node:path';
import { CompileError, formatProblem, messageOf, uniqueProblems, type Problem } from '../diagnostics/problem';
import { isOutside } from '../disk/paths';

export function shortPath(file: string): string {
  return isOutside(process.cwd(), file) ? file : relative(process.cwd(), file);
}

export function withShortPaths(problem: Problem): Problem {
  return {
    ...problem,
    place: { ...problem.place, file: shortPath(problem.place.file) },
    related: problem.related?.map(withShortPaths),
  };
}

export function printProblems(severity: 'error' | 'warning' | 'kept', problems: readonly Problem[]): void {
  for (const problem of uniqueProblems(problems)) {
    console.error(`${formatProblem(withShortPaths({ ...problem, message: `${severity}: ${problem.message}` }))}\n`);
  }
}

export function printError(error: unknown): void {
  if (error instanceof CompileError) printProblems('error', error.problems);
  else console.error(messageOf(error));
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

/** Such as "2 ignored, 1 with no name". */
export function tally(labels: readonly string[]): string {
  return [...new Set(labels)].map((label) => `${labels.filter((each) => each === label).length} ${label}`).join(', ');
}

const REDRAW_MS = 80;

/** Iterates with a progress line on a terminal. A log gets none. */
export function* withProgress(files: readonly string[]): Generator<string> {
  const { stderr } = process;
  const draw = (text: string) => stderr.isTTY && stderr.write(`\r\x1B[K${text.slice(0, (stderr.columns || 80) - 1)}`);
  let nextDraw = 0;
  try {
    for (const [index, file] of files.entries()) {
      if (Date.now() >= nextDraw) {
        draw(`${index + 1}/${files.length} ${shortPath(file)}`);
        nextDraw = Date.now() + REDRAW_MS;
      }
      yield file;
    }
  } finally {
    draw('');
  }
}
