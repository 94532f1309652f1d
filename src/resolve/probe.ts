import { realpathSync, type Stats } from 'node:fs';
import { extname, join } from 'node:path';
import { BoundedCache } from '../disk/BoundedCache';
import { tryStat } from '../disk/stat';

const TYPESCRIPT_ENDINGS: Record<string, string[]> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

const realPaths = new BoundedCache<string>(20_000);

/** The real file that a path means: itself, with an ending added, its TypeScript source, or a folder's index. */
export function probe(path: string, endings: readonly string[]): string | undefined {
  const stats = tryStat(path);
  if (stats?.isFile()) return realPath(path, stats);
  const written = extname(path);
  return (
    withEnding(path, endings) ??
    withEnding(path.slice(0, -written.length), TYPESCRIPT_ENDINGS[written] ?? []) ??
    (stats && withEnding(join(path, 'index'), endings))
  );
}

function withEnding(stem: string, endings: readonly string[]): string | undefined {
  for (const ending of endings) {
    const stats = tryStat(stem + ending);
    if (stats?.isFile()) return realPath(stem + ending, stats);
  }
  return undefined;
}

/** Following symlinks looks at every folder on the way, so it is done again only when the file is another. */
function realPath(path: string, stats: Stats): string {
  const key = `${path} ${stats.ino} ${stats.ctimeMs}`;
  return realPaths.get(key) ?? realPaths.set(key, realpathSync.native(path));
}
