import { isAbsolute, join, resolve } from 'node:path';
import type { Options } from '../options/Options';
import { relativeSpecifier } from '../resolve/Resolver';
import { isRecord } from '../util/isRecord';
import { namesFiles } from './readToolConfig';

export const CONFIG_NAME = 'graphql-precompile.config.json';

/** Options that were worked out, and what the user should know of those that could not be. */
export interface Finding {
  readonly options?: Options;
  readonly notes?: readonly string[];
}

export function ambiguousFinding(subject: string, answers: readonly Options[]): Finding {
  const lines = answers.slice(0, 4).map((answer) => `\n  ${JSON.stringify(answer)}`);
  return { notes: [`More than one answer fits ${subject}, so none is written. Add the right one:${lines.join('')}`] };
}

/** Lists are joined, and so are aliases. */
export function mergeOptions(first: Options, second: Options = {}): Options {
  const merge = (a: unknown, b: unknown): unknown => {
    if (Array.isArray(b) && a !== undefined) return [...new Set([a, b].flat())];
    if (!isRecord(a) || !isRecord(b)) return b;
    return { ...a, ...Object.fromEntries(Object.entries(b).map(([key, value]) => [key, merge(a[key], value)])) };
  };
  return merge(first, second) as Options;
}

/** As a config spells it. */
export function configPath(cwd: string, path: string): string {
  return relativeSpecifier(join(cwd, 'index.js'), path).replace(/\/$/, '');
}

/** A path or a glob of a config in the folder `from`, for one in the folder `to`. A URL stays as it is. */
export function movePath(path: string, from: string, to: string): string {
  if (path.startsWith('!')) return `!${movePath(path.slice(1), from, to)}`;
  const stays = !namesFiles(path) || (from === to && !isAbsolute(path));
  return stays ? path : configPath(to, resolve(from, path));
}
