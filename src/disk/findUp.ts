import { readdirSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { BoundedCache } from './BoundedCache';
import { memoize } from './memoize';
import { stampOf, tryStat } from './stat';

/** A folder that has not changed for this long is looked at once in `TRUST_MS`, and any other every time. */
const QUIET_MS = 5000;
const TRUST_MS = 50;

interface Folder {
  readonly path: string;
  /** Unset at the top. */
  readonly parent?: Folder;
  stamp?: string;
  /** Unset if the folder cannot be listed. */
  entries?: ReadonlySet<string>;
  /** The answer for each list of names that has been asked for. */
  found: Map<string, readonly string[]>;
  trustedUntil: number;
}

const folders = new BoundedCache<Folder>(10_000);

/**
 * The entries with one of these names, in `start` and then in each folder above it.
 * This runs for every file of a build, so one look at a folder stands in for one at each name.
 */
export function* findUp(start: string, names: readonly string[]): Generator<string> {
  const now = Date.now();
  const key = names.length === 1 ? names[0]! : keyOf(names);
  for (let folder: Folder | undefined = folderAt(start); folder; folder = folder.parent) {
    const { path, entries, found } = refresh(folder, now);
    let paths = found.get(key);
    if (!paths) {
      // An entry may be a broken link.
      const candidates = names.filter((name) => entries?.has(name) ?? true).map((name) => join(path, name));
      found.set(key, (paths = candidates.filter(tryStat)));
    }
    if (paths.length > 0) yield* paths;
  }
}

const keyOf = memoize((names: readonly string[]) => names.join());

/** The names in a folder. It is the same object for as long as the folder does not change. */
export function entriesOf(folder: string): ReadonlySet<string> | undefined {
  return refresh(folderAt(folder), Date.now()).entries;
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

function folderAt(path: string): Folder {
  const known = folders.get(path);
  if (known) return known;
  const parent = dirname(path) === path ? undefined : folderAt(dirname(path));
  return folders.set(path, { path, parent, stamp: undefined, entries: undefined, found: new Map(), trustedUntil: 0 });
}

function refresh(folder: Folder, now: number): Folder {
  if (now < folder.trustedUntil) return folder;
  const stats = tryStat(folder.path);
  const stamp = stampOf(folder.path, stats);
  if (stamp !== folder.stamp) Object.assign(folder, { stamp, entries: list(folder.path), found: new Map() });
  folder.trustedUntil = trustedUntil(stats);
  return folder;
}
