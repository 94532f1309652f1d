import type { Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { BoundedCache } from './BoundedCache';
import { stampOf, tryStat } from './stat';

/** A folder that has not changed for this long is looked at once in `TRUST_MS`, and any other every time. */
const QUIET_MS = 5000;
const TRUST_MS = 50;

interface Folder {
  readonly stamp: string;
  readonly parent: string;
  /** The path for each name that has been asked for and exists, and null for the others. */
  readonly paths: Map<string, string | null>;
  trustedUntil: number;
}

const folders = new BoundedCache<Folder>(10_000);

/**
 * The entries with one of these names, in `start` and then in each folder above it.
 * This runs for every file of a build, so one look at a folder stands in for one at each name.
 */
export function* findUp(start: string, names: readonly string[]): Generator<string> {
  const now = Date.now();
  for (let path = start, previous = ''; path !== previous;) {
    const { paths, parent } = folderAt(path, now);
    for (const name of names) {
      if (!paths.has(name)) paths.set(name, tryStat(join(path, name)) ? join(path, name) : null);
      const found = paths.get(name);
      if (found) yield found;
    }
    [previous, path] = [path, parent];
  }
}

export function trustedUntil(stats: Stats | undefined): number {
  const now = Date.now();
  return stats && now - stats.ctimeMs > QUIET_MS ? now + TRUST_MS : 0;
}

function folderAt(path: string, now: number): Folder {
  const known = folders.get(path);
  if (known && now < known.trustedUntil) return known;
  const stats = tryStat(path);
  const stamp = stampOf(path, stats);
  const folder =
    known?.stamp === stamp
      ? known
      : folders.set(path, { stamp, parent: dirname(path), paths: new Map(), trustedUntil: 0 });
  folder.trustedUntil = trustedUntil(stats);
  return folder;
}
