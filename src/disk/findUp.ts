import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { stampOf, tryStat, withStatOf } from './stat';

const listings = new LRUCache<string, { stamp: string; names?: ReadonlySet<string> }>({ max: 10_000 });

/**
 * The entries with one of these names, in `start` and then in each folder above it.
 * This runs for every file of a build, so it lists each folder once, and makes no `stat` for each name.
 */
export function* findUp(start: string, names: readonly string[]): Generator<string> {
  const key = names.join('/');
  for (let hit = nearest(start, names, key); hit; hit = nearestAbove(hit.folder, names, key)) yield* hit.paths;
}

interface Hit {
  readonly folder: string;
  readonly paths: readonly string[];
}

function nearest(folder: string, names: readonly string[], key: string): Hit | undefined {
  return withStatOf(folder, key, () => {
    const entries = entriesOf(folder);
    // A folder that cannot be listed may still be entered, and an entry may be a broken link.
    const listed = names.filter((name) => entries?.has(name) ?? true);
    const paths = listed.map((name) => join(folder, name)).filter(tryStat);
    return paths.length > 0 ? { folder, paths } : nearestAbove(folder, names, key);
  });
}

function nearestAbove(folder: string, names: readonly string[], key: string): Hit | undefined {
  const parent = dirname(folder);
  return parent === folder ? undefined : nearest(parent, names, key);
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
