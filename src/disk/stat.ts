import { realpathSync, statSync, type Stats } from 'node:fs';
import { dirname } from 'node:path';

interface CachedStat {
  readonly stats?: Stats;
  stamp?: string;
  realPath?: string;
  answers?: Map<string, unknown>;
}

export type StatCache = Map<string, CachedStat>;

/** What has been seen during `withCachedStats`. */
let seen: StatCache | undefined;

/**
 * Runs a synchronous task in which each path gets one `stat`. Otherwise resolving, reading and stamping a file would each make one.
 * An edit during the task is seen by the next one, since all stamps are then from before it, unless the two share a `cache`.
 */
export function withCachedStats<Result>(task: () => Result, cache?: StatCache): Result {
  const outer = seen;
  seen ??= cache ?? new Map();
  try {
    return task();
  } finally {
    seen = outer;
  }
}

/** For after a write, which also changes the folders above it. */
export function clearCachedStats(): void {
  seen?.clear();
}

/** Remembers the answer to a question about the disk for as long as the `stat` of `path`. */
export function withStatOf<Answer>(path: string, question: string, find: () => Answer): Answer {
  if (!seen) return find();
  const answers = (cachedStat(path).answers ??= new Map());
  if (!answers.has(question)) answers.set(question, find());
  return answers.get(question) as Answer;
}

export function tryStat(path: string): Stats | undefined {
  return cachedStat(path).stats;
}

function cachedStat(path: string): CachedStat {
  let look = seen?.get(path);
  if (!look) {
    look = { stats: statNow(path) };
    seen?.set(path, look);
  }
  return look;
}

function statNow(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A file in place of a folder, a name that is too long, no permission: nothing to read there.
    return undefined;
  }
}

/** With symlinks followed. The path has to exist. */
export function realPathOf(path: string): string {
  return (cachedStat(path).realPath ??= realpathSync.native(path));
}

export function isFile(path: string): boolean {
  return tryStat(path)?.isFile() ?? false;
}

/** A text that is the same on two calls only if the file or folder did not change in between. */
export function stampOf(path: string): string {
  const look = cachedStat(path);
  return (look.stamp ??= describe(look.stats));
}

function describe(stats: Stats | undefined): string {
  if (!stats) return 'missing';
  // A file that was saved a moment ago can be saved again with the same time. FAT and HFS+ keep only whole seconds.
  const grainMs = stats.mtimeMs % 1000 === 0 || stats.ctimeMs % 1000 === 0 ? 2050 : 50;
  const ageMs = Math.min(Math.abs(Date.now() - stats.ctimeMs), Math.abs(Date.now() - stats.mtimeMs));
  return ageMs < grainMs
    ? `unsettled ${Math.random()}`
    : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** The folder itself, then each one above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = folder, previous = ''; current !== previous; previous = current, current = dirname(current)) {
    yield current;
  }
}
