import { statSync, type Stats } from 'node:fs';
import { dirname } from 'node:path';

/** What has been seen during `withSteadyDisk`. */
let seen: Map<string, Stats | undefined> | undefined;

/**
 * Runs a synchronous task that looks at each path once. Resolving, reading and stamping a file would each look again.
 * An edit during the task is seen by the next one, since all stamps are then from before it.
 */
export function withSteadyDisk<Result>(task: () => Result): Result {
  const outer = seen;
  seen ??= new Map();
  try {
    return task();
  } finally {
    seen = outer;
  }
}

/** For after a write, which also changes the folders above it. */
export function forgetDisk(): void {
  seen?.clear();
}

export function tryStat(path: string): Stats | undefined {
  if (!seen) return statNow(path);
  if (!seen.has(path)) seen.set(path, statNow(path));
  return seen.get(path);
}

function statNow(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A file in place of a folder, a name that is too long, no permission: nothing to read there.
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return tryStat(path)?.isFile() ?? false;
}

const CLOCK_GRAIN_MS = 50;
let unsettledStamps = 0;

/** A text that is the same on two calls only if the file or folder did not change in between. */
export function stampOf(path: string, stats = tryStat(path)): string {
  if (!stats) return 'missing';
  // File times are coarse, so something written a moment ago can be written again with the same time.
  if (Math.abs(Date.now() - stats.ctimeMs) < CLOCK_GRAIN_MS) return `unsettled ${unsettledStamps++}`;
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** The folder itself, then each one above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = folder, previous = ''; current !== previous; previous = current, current = dirname(current)) {
    yield current;
  }
}
