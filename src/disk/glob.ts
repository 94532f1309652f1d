import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type * as Tinyglobby from 'tinyglobby';
import { isFile, tryStat } from './stat';

/** Patterns and the folder that they start from. */
export interface Globs {
  readonly patterns: readonly string[];
  readonly cwd: string;
}

const MAGIC = /[*?{[(]/;

function globber(): typeof Tinyglobby {
  return require('tinyglobby') as typeof Tinyglobby;
}

/** The matching files, sorted. `node_modules` is searched only by patterns that name it. */
export function findFiles({ patterns, cwd }: Globs): string[] {
  const ignore = patterns.filter(isExclusion).map((pattern) => pattern.slice(1));
  const found = patterns.flatMap((pattern) => {
    if (isExclusion(pattern)) return [];
    // A real name such as `[id].graphql` is not a pattern.
    if (isFile(resolve(cwd, pattern))) return [resolve(cwd, pattern)];
    return search(pattern, cwd, { ignore });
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
    const firstMagic = segments.findIndex((segment) => MAGIC.test(segment));
    const base = firstMagic < 0 ? path : resolve(cwd, segments.slice(0, firstMagic).join('/'));
    const isRecursive = firstMagic < segments.length - 1 || pattern.endsWith('**');
    if (!tryStat(base)) return [nearestFolder(base)];
    return isRecursive ? [base, ...search('**', base, { onlyDirectories: true })] : [base];
  });
  return [...new Set(found)];
}

function search(pattern: string, cwd: string, options: { ignore?: string[]; onlyDirectories?: boolean }): string[] {
  const ignore = [...(options.ignore ?? []), ...(pattern.includes('node_modules') ? [] : ['**/node_modules/**'])];
  const fromCwd = isAbsolute(pattern) ? relative(cwd, pattern).split(sep).join('/') || '.' : pattern;
  return globber()
    .globSync(fromCwd, { ...options, ignore, cwd })
    .map((path) => resolve(cwd, path));
}

function isExclusion(pattern: string): boolean {
  return pattern.startsWith('!');
}

function nearestFolder(path: string): string {
  return tryStat(path) || dirname(path) === path ? path : nearestFolder(dirname(path));
}
