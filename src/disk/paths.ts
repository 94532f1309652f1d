// One file can be reached as `c:\a` and `C:\A`, or through a link. What we keep or compare is spelled here first.
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { entriesOf } from './findUp';
import { foldersUpFrom, realPathOf, tryStat } from './stat';

/** The disk's own spelling, with links followed. The path need not exist. */
export function canonical(path: string): string {
  const whole = resolve(path);
  if (tryStat(whole)) return realPathOf(whole);
  return dirname(whole) === whole ? whole : join(canonical(dirname(whole)), basename(whole));
}

export function isOutside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] === '..' || isAbsolute(way);
}

/** The way from a folder to a path, with `/` on every system. To another drive, it is the whole path. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** A user's path or glob as segments from `cwd`, which is canonical. Those that exist have the disk's letter case. */
export function segmentsOf(pattern: string, cwd: string): string[] {
  const given = withSlashes(pattern);
  const segments = (isAbsolute(given) ? relativePath(cwd, through(cwd, given)) || '.' : given).split('/');
  return segments.map((segment, index) => {
    const folder = resolve(cwd, segments.slice(0, index).join('/') + (index > 0 ? '/' : ''));
    const names = tryStat(join(folder, segment)) ? entriesOf(folder) : undefined;
    if (!names || names.has(segment)) return segment;
    return [...names].find((name) => name.toLowerCase() === segment.toLowerCase()) ?? segment;
  });
}

export function pathFrom(cwd: string, given: string): string {
  return resolve(cwd, segmentsOf(given, cwd).join('/'));
}

/** A backslash separates, so that one config serves every system. In `app/\(shop\)` it is a glob's escape. */
export function withSlashes(pattern: string): string {
  if (sep === '/' && pattern.includes('/')) return pattern;
  const hasEscapes = /\\[)\]}]|\/\\[([{]/.test(pattern);
  return pattern.replace(hasEscapes ? /\\(?![()[\]{}])/g : /\\/g, '/');
}

/** An absolute path may reach the project through a link, as macOS's temporary folder is. Links inside it stay. */
function through(cwd: string, path: string): string {
  const entrance = [...foldersUpFrom(resolve(path))].findLast(
    (folder) => tryStat(folder) && !isOutside(cwd, realPathOf(folder)),
  );
  return entrance ? join(realPathOf(entrance), relative(entrance, path)) : path;
}

/** The deepest folder that holds all the files. Those of two drives have none. */
export function commonFolder(files: readonly string[]): string | undefined {
  return [...foldersUpFrom(dirname(files[0]!))].find((folder) => files.every((file) => !isOutside(folder, file)));
}

/** A path as a message shows it: from `cwd` if it is below that. */
export function shortPath(cwd: string, file: string): string {
  return isOutside(cwd, file) ? file : relative(cwd, file) || '.';
}
