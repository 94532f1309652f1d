import { relative } from 'node:path';
import type { Problem } from '../diagnostics/problem';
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

const REDRAW_MS = 80;

/** Shows what is going on, on a terminal alone, until the next call. An empty text clears the line. */
export function showStatus(text: string): void {
  const { stderr } = process;
  if (stderr.isTTY) stderr.write(`\r\x1B[K${text.slice(0, (stderr.columns || 80) - 1)}`);
}

export function* withProgress(files: readonly string[]): Generator<string> {
  let nextDraw = 0;
  try {
    for (const [index, file] of files.entries()) {
      if (Date.now() >= nextDraw) {
        showStatus(`${index + 1}/${files.length} ${shortPath(file)}`);
        nextDraw = Date.now() + REDRAW_MS;
      }
      yield file;
    }
  } finally {
    showStatus('');
  }
}

export function withStatus<Result>(text: string, task: () => Result): Result {
  showStatus(text);
  try {
    return task();
  } finally {
    showStatus('');
  }
}
