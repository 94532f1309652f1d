import { readdirSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { BoundedCache } from './BoundedCache';
import { stampOf, tryStat } from './stat';

/** A folder that has not changed for this long is looked at once in `TRUST_MS`, and any other every time. */
const QUIET_MS = 5000;
const TRUST_MS = 50;

interface Folder {
  readonly stamp: string;
  readonly parent: string;
  /** Unset if the folder cannot be listed. */
  readonly entries?: ReadonlySet<string>;
  /** The answer for each list of names that has been asked for. */
  readonly found: Map<string, readonly string[]>;
  trustedUntil: number;
}

const folders = new BoundedCache<Folder>(10_000);

/**
 * The entries with one of these names, in `start` and then in each folder above it.
 * This runs for every file of a build, so one look at a folder stands in for one at each name.
 */
export function* findUp(start: string, names: readonly string[]): Generator<string> {
  const now = Date.now();
  const key = names.join();
  for (let path = start, previous = ''; path !== previous;) {
    const { entries, found, parent } = folderAt(path, now);
    if (!found.has(key)) {
      // An entry may be a broken link.
      const paths = names.filter((name) => entries?.has(name) ?? true).map((name) => join(path, name));
      found.set(key, paths.filter(tryStat));
    }
    const paths = found.get(key)!;
    if (paths.length > 0) yield* paths;
    [previous, path] = [path, parent];
  }
}

/** The names in a folder. It is the same object for as long as the folder does not change. */
export function entriesOf(folder: string): ReadonlySet<string> | undefined {
  return folderAt(folder, Date.now()).entries;
}

export function trustedUntil(stats: Stats | undefined): number {
  const now = Date.now();
  return stats && now - stats.ctimeMs > QUIET_MS ? now + TRUST_MS : 0;
}

function list(folder: string): Set<string> | undefined {
  try {
    return new Set(readdirSync(folder));
  } catch {
    return undefined;
  }
}

function folderAt(path: string, now: number): Folder {
  const known = folders.get(path);
  if (known && now < known.trustedUntil) return known;
  const stats = tryStat(path);
  const stamp = stampOf(path, stats);
  const folder =
    known?.stamp === stamp
      ? known
      : folders.set(path, { stamp, parent: dirname(path), entries: list(path), found: new Map(), trustedUntil: 0 });
  folder.trustedUntil = trustedUntil(stats);
  return folder;
}
