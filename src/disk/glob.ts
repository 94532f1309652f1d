import { readdirSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { isFile, tryStat } from './stat';

/** Patterns and the folder that they start from. */
export interface Globs {
  readonly patterns: readonly string[];
  readonly cwd: string;
}

export interface GlobOptions {
  /** Whether `*` matches a name that starts with a dot. */
  readonly dot?: boolean;
  /** Without this, such a folder is passed over. */
  readonly onUnreadable?: (folder: string, reason: string) => void;
}

const MAGIC = /[*?{[(]/;

function globber(): typeof Tinyglobby {
  return require('tinyglobby') as typeof Tinyglobby;
}

/** The matching files, sorted. `node_modules` is searched only by patterns that name it. */
export function findFiles({ patterns, cwd }: Globs, options: GlobOptions = {}): string[] {
  const ignore = patterns.filter(isExclusion).map((pattern) => toGlob(pattern.slice(1), cwd));
  const found = patterns.flatMap((pattern) => {
    if (isExclusion(pattern)) return [];
    if (isFile(resolve(cwd, pattern))) return [resolve(cwd, pattern)];
    return search(pattern, cwd, { ...options, ignore });
  });
  return [...new Set(found)].sort();
}

/** Every folder in which a new file could match. Their times change when a file comes or goes. */
export function findFolders({ patterns, cwd }: Globs): string[] {
  const found = patterns.flatMap((pattern) => {
    if (isExclusion(pattern)) return [];
    const path = resolve(cwd, pattern);
    if (isFile(path)) return [];
    const segments = pattern.split('/');
    const firstMagic = segments.findIndex(
      (segment, index) => MAGIC.test(segment) && !tryStat(resolve(cwd, ...segments.slice(0, index + 1))),
    );
    const base = firstMagic < 0 ? path : resolve(cwd, segments.slice(0, firstMagic).join('/'));
    const isRecursive = firstMagic < segments.length - 1 || pattern.endsWith('**');
    if (!tryStat(base)) return [nearestFolder(base)];
    return isRecursive ? [base, ...search('**', base, { onlyDirectories: true })] : [base];
  });
  return [...new Set(found)];
}

function search(
  pattern: string,
  cwd: string,
  given: GlobOptions & { ignore?: string[]; onlyDirectories?: boolean },
): string[] {
  const { onUnreadable, ...options } = given;
  const ignore = [...(options.ignore ?? []), ...(pattern.includes('node_modules') ? [] : ['**/node_modules/**'])];
  const failures: NodeJS.ErrnoException[] = [];
  // The library passes over such a folder in silence.
  const noting = (...args: Parameters<typeof readdirSync>) => {
    try {
      return readdirSync(...args);
    } catch (error) {
      failures.push(error as NodeJS.ErrnoException);
      throw error;
    }
  };
  const fs = { readdirSync: noting as typeof readdirSync };
  const found = globber().globSync(toGlob(pattern, cwd), { ...options, ignore, cwd, fs });
  for (const { code, path = cwd, message } of failures) {
    if (code !== 'ENOENT' && code !== 'ENOTDIR') onUnreadable?.(path, message);
  }
  return found.map((path) => resolve(cwd, path));
}

/** As much of a pattern as exists is taken literally, since `app/(shop)` and `[id]` are real names. */
function toGlob(pattern: string, cwd: string): string {
  const segments = (isAbsolute(pattern) ? relative(cwd, pattern).split(sep).join('/') || '.' : pattern).split('/');
  const exists = (index: number) => tryStat(resolve(cwd, ...segments.slice(0, index + 1)));
  return segments
    .map((segment, index) => (MAGIC.test(segment) && exists(index) ? globber().escapePath(segment) : segment))
    .join('/');
}

export function isExclusion(pattern: string): boolean {
  return pattern.startsWith('!');
}

function nearestFolder(path: string): string {
  return tryStat(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}
