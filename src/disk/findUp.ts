import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { foldersUpFrom, stampOf, tryStat } from './stat';

const listings = new LRUCache<string, { stamp: string; names?: ReadonlySet<string> }>({ max: 10_000 });

/**
 * The entries with one of these names, in `start` and then in each folder above it.
 * This runs for every file of a build, so it lists each folder once, and makes no `stat` for each name.
 */
export function* findUp(start: string, names: readonly string[]): Generator<string> {
  for (const folder of foldersUpFrom(start)) {
    const entries = entriesOf(folder);
    for (const name of names) {
      // A folder that cannot be listed may still be entered, and an entry may be a broken link.
      if ((entries?.has(name) ?? true) && tryStat(join(folder, name))) yield join(folder, name);
    }
  }
}

/** The names in a folder. Undefined if it cannot be listed. */
export function entriesOf(folder: string): ReadonlySet<string> | undefined {
  const stamp = stampOf(folder);
  let listing = listings.get(folder);
  if (listing?.stamp !== stamp) listings.set(folder, (listing = { stamp, names: list(folder) }));
  return listing.names;
}

function list(folder: string): Set<string> | undefined {
  try {
    return new Set(readdirSync(folder));
  } catch {
    return undefined;
  }
}
