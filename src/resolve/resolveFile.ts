import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import type * as EnhancedResolve from 'enhanced-resolve';
import { LRUCache } from 'lru-cache';
import { messageOf } from '../diagnostics/problem';
import { findUp } from '../disk/findUp';
import { isFile, realPathOf, tryStat, withStatOf } from '../disk/stat';
import { findPackage, packageNameOf, readPackageJson } from './packages';

export interface ResolveStyle {
  readonly endings: readonly string[];
  /** Conditions of `exports` and `imports`, beside those that every bundler has. */
  readonly conditions?: readonly string[];
}

/** TypeScript code imports `./a.ts` as `./a.js`. */
export const TYPESCRIPT_SOURCES: Record<string, string[]> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

/** The other way round. Under node16 resolution, an import needs the ending that the file has once it is compiled. */
export function withCompiledEnding(path: string): string {
  return path.replace(/(?:\.d)?\.([cm]?)tsx?$/, '.$1js');
}

const resolvers = new LRUCache<string, EnhancedResolve.Resolver>({ max: 16 });

/** The real file that a path or a package's name means to a bundler. `objection` is a package's reason to refuse. */
export function resolveFile(
  specifier: string,
  folder: string,
  style: ResolveStyle,
): { file?: string; objection?: string } {
  const question = `${specifier}\0${style.endings.join()}\0${style.conditions?.join()}`;
  // An alias gives one absolute path to importers in many folders. Only a `browser` map makes the folder matter.
  const isSameEverywhere = isAbsolute(specifier) && !style.conditions?.length;
  return withStatOf(isSameEverywhere ? dirname(specifier) : folder, question, () => search(specifier, folder, style));
}

function search(specifier: string, folder: string, style: ResolveStyle): ReturnType<typeof resolveFile> {
  const file = style.conditions?.length ? undefined : plainFile(specifier, folder, style.endings);
  if (file) return { file: realPathOf(file) };

  if (!style.conditions?.length && isAbsentPackage(specifier, folder, style.endings)) return {};

  const key = JSON.stringify(style);
  if (!resolvers.has(key)) resolvers.set(key, createResolver(style));
  let answer: ReturnType<typeof resolveFile> = {};
  // Without the slash, enhanced-resolve 5 takes `card.js` for "." in `card/`. Unescaped, `?` and `#` would end the path.
  const request = specifier.replace(/(?<=^|\/)\.\.?$/, '$&/').replace(/(?!^)[?#]/g, '\0$&');
  resolvers.get(key)!.resolve({}, folder, request, {}, (error, _request, result) => {
    if (result?.path) answer = { file: realPathOf(orSource(result.path)) };
    // The library gives `details` to a plain miss alone.
    else if (error && !('details' in error)) answer = { objection: messageOf(error) };
  });
  return answer;
}

/** Most imports plainly name a file or a folder's index. The library would add a third to an adapter's cold build. */
function plainFile(specifier: string, folder: string, endings: readonly string[]): string | undefined {
  if (/(?:^|[/\\])\.{0,2}$/.test(specifier)) return undefined;
  const name = isPath(specifier) ? '' : packageNameOf(specifier);
  const base = name ? findPackage(name, folder) : folder;
  if (!base || (name && (name === specifier || readPackageJson(join(base, 'package.json')).exports))) return undefined;
  const path = resolve(base, name ? `.${specifier.slice(name.length)}` : specifier);
  const withEnding = (stem: string) => endings.map((ending) => stem + ending).find(isFile);
  const isPlainFolder = () => tryStat(path)?.isDirectory() && !tryStat(join(path, 'package.json'));
  return isFile(path) ? path : (withEnding(path) ?? (isPlainFolder() ? withEnding(join(path, 'index')) : undefined));
}

/** As for a virtual module, or in a checkout with nothing installed. The library takes long to try every place. */
function isAbsentPackage(specifier: string, folder: string, endings: readonly string[]): boolean {
  if (isPath(specifier) || specifier.startsWith('#')) return false;
  const name = packageNameOf(specifier);
  const [own = ''] = findUp(folder, ['package.json']);
  const has = (modules: string) => ['', ...endings].some((ending) => tryStat(orSource(join(modules, name + ending))));
  return readPackageJson(own).name !== name && ![...findUp(folder, ['node_modules'])].some(has);
}

/** The library's `extensionAlias` would do this too, but not for a `main` that names `.js`. */
function orSource(path: string): string {
  const ending = extname(path);
  const sources = tryStat(path) ? undefined : TYPESCRIPT_SOURCES[ending];
  return sources?.map((each) => path.slice(0, -ending.length) + each).find(isFile) ?? path;
}

function createResolver({ endings, conditions = [] }: ResolveStyle): EnhancedResolve.Resolver {
  const { ResolverFactory } = require('enhanced-resolve') as typeof EnhancedResolve;
  const fields = ['react-native', 'browser'].filter((field) => conditions.includes(field));
  // The library's own cache would miss a file that was just added.
  const missing = Object.assign(new Error('There is no such file.'), { code: 'ENOENT' });
  const fileSystem = {
    stat: (path: string, done: Done) => {
      const stats = tryStat(orSource(path));
      done(stats ? null : missing, stats);
    },
    readJson: (path: string, done: Done) => (isFile(path) ? done(null, readPackageJson(path)) : done(missing)),
  };
  return ResolverFactory.createResolver({
    fileSystem: fileSystem as unknown as EnhancedResolve.FileSystem,
    symlinks: false,
    extensions: [...endings],
    conditionNames: ['import', 'module', 'require', ...conditions],
    mainFields: [...fields, 'module', 'main'],
    aliasFields: fields,
  });
}

type Done = (error: Error | null, result?: unknown) => void;

export function isPath(specifier: string): boolean {
  return /^\.\.?(?:[/\\]|$)/.test(specifier) || isAbsolute(specifier);
}
