import { readdirSync } from 'node:fs';
import { dirname, isAbsolute, parse, resolve } from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { pathFrom, segmentsOf } from './paths';
import { isFile, tryStat } from './stat';

/** Patterns and the canonical folder that they start from. */
export interface Globs {
  readonly patterns: readonly string[];
  readonly cwd: string;
}

export interface GlobOptions {
  /** Whether `*` matches a name that starts with a dot. */
  readonly dot?: boolean;
  /** Without this, such a folder is passed over. */
  readonly onUnreadable?: (folder: string, reason: string) => void;
  /** Whether to take a folder for empty. It is not asked about the one that the search starts in. */
  readonly skipsFolder?: (folder: string) => boolean;
}

const MAGIC = /[*?{[(]/;

function globber(): typeof Tinyglobby {
  return require('tinyglobby') as typeof Tinyglobby;
}

/** The matching files, sorted. `node_modules` is searched only by patterns that name it. */
export function findFiles({ patterns, cwd }: Globs, options: GlobOptions = {}): string[] {
  const ignore = patterns.filter(isExclusion).map((pattern) => toGlob(segmentsOf(pattern.slice(1), cwd), cwd));
  const found = patterns.flatMap((pattern) => {
    if (isExclusion(pattern)) return [];
    const segments = segmentsOf(pattern, cwd);
    const path = pathOf(cwd, segments);
    if (isFile(path)) return [path];
    // tinyglobby 0.2 matches nothing on another drive than that of `cwd`.
    if (!isAbsolute(segments.join('/'))) return search(toGlob(segments, cwd), cwd, { ...options, ignore });
    const { root } = parse(path);
    const exclusions = patterns.filter(isExclusion).map((each) => `!${resolve(cwd, each.slice(1))}`);
    return findFiles({ cwd: root, patterns: [path.slice(root.length), ...exclusions] }, options);
  });
  return [...new Set(found)].sort();
}

/** Every folder in which a new file could match. Their times change when a file comes or goes. */
export function findFolders({ patterns, cwd }: Globs, options: GlobOptions = {}): string[] {
  const found = patterns.flatMap((pattern) => {
    if (isExclusion(pattern)) return [];
    const segments = segmentsOf(pattern, cwd);
    if (isFile(pathOf(cwd, segments))) return [];
    const firstMagic = segments.findIndex((segment, index) => MAGIC.test(segment) && !exists(cwd, segments, index));
    const base = pathOf(cwd, firstMagic < 0 ? segments : segments.slice(0, firstMagic));
    const isRecursive = firstMagic < segments.length - 1 || pattern.endsWith('**');
    if (!tryStat(base)) return [nearestFolder(base)];
    const below = isRecursive ? search('**', base, { ...options, onlyDirectories: true }) : [];
    return [base, ...below.filter((folder) => !options.skipsFolder?.(folder))];
  });
  return [...new Set(found)];
}

function search(
  pattern: string,
  cwd: string,
  given: GlobOptions & { ignore?: string[]; onlyDirectories?: boolean },
): string[] {
  const { onUnreadable, skipsFolder, ...options } = given;
  const ignore = [...(options.ignore ?? []), ...(pattern.includes('node_modules') ? [] : ['**/node_modules/**'])];
  const failures: NodeJS.ErrnoException[] = [];
  // tinyglobby 0.2 passes over a folder that it cannot read, in silence.
  const readFolder = (...args: Parameters<typeof readdirSync>) => {
    const folder = resolve(String(args[0]));
    if (folder !== cwd && skipsFolder?.(folder)) return [];
    try {
      return readdirSync(...args);
    } catch (error) {
      failures.push(error as NodeJS.ErrnoException);
      throw error;
    }
  };
  const fs = { readdirSync: readFolder as typeof readdirSync };
  const found = globber().globSync(pattern, { ...options, ignore, cwd, fs });
  for (const { code, path = cwd, message } of failures) {
    if (code !== 'ENOENT' && code !== 'ENOTDIR') onUnreadable?.(path, message);
  }
  return found.map((path) => resolve(cwd, path));
}

/** As much of a pattern as exists is taken literally, since `app/(shop)` and `[id]` are real names. */
function toGlob(segments: readonly string[], cwd: string): string {
  return segments
    .map((segment, index) =>
      MAGIC.test(segment) && exists(cwd, segments, index) ? globber().escapePath(segment) : segment,
    )
    .join('/');
}

function exists(cwd: string, segments: readonly string[], lastIndex: number): boolean {
  return tryStat(pathOf(cwd, segments.slice(0, lastIndex + 1))) !== undefined;
}

function pathOf(cwd: string, segments: readonly string[]): string {
  return resolve(cwd, segments.join('/'));
}

/** The exclusions that match no file, as a misspelt one does. */
export function unmatchedExclusions({ patterns, cwd }: Globs): string[] {
  // One that names `node_modules` would have all of that searched.
  const count = (given: readonly string[]) => findFiles({ cwd, patterns: given }, { dot: true }).length;
  const wanted = patterns.filter((pattern) => !isExclusion(pattern));
  const matchesNothing = (pattern: string) =>
    !pattern.includes('node_modules') &&
    count([pattern.slice(1)]) === 0 &&
    count([...wanted, pattern]) === count(wanted);
  return patterns.filter((pattern) => isExclusion(pattern) && matchesNothing(pattern));
}

export function isExclusion(pattern: string): boolean {
  return pattern.startsWith('!');
}

/** The same pattern for use from any folder. An exclusion stays one. */
export function absoluteGlob(cwd: string, pattern: string): string {
  return isExclusion(pattern) ? `!${pathFrom(cwd, pattern.slice(1))}` : pathFrom(cwd, pattern);
}

function nearestFolder(path: string): string {
  return tryStat(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}
