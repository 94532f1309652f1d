import fs from 'node:fs';
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type * as EnhancedResolve from 'enhanced-resolve';
import type { Place } from '../diagnostics/place';
import { fail, messageOf } from '../diagnostics/problem';
import { BoundedCache } from '../disk/BoundedCache';
import { isFile } from '../disk/stat';
import type { Settings } from '../options/settings';
import { tsconfigCandidates } from './tsconfigPaths';

export interface Resolution {
  /** The real path, with symlinks followed. */
  readonly file?: string;
  /** On a miss, the paths that were tried. */
  readonly tried: readonly string[];
  /** On a miss, why no package had it. */
  readonly packageMiss?: string;
}

const TYPESCRIPT_ENDINGS: Record<string, string[]> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
};

/** The one resolver behind every import, `loader()` call and import comment. */
export class Resolver {
  constructor(
    private readonly settings: Settings,
    private readonly onRead: (path: string) => void,
  ) {}

  /** For a specifier in JavaScript, which can mean a script or a GraphQL file. */
  module(specifier: string, importer: string): Resolution {
    return this.search(specifier, dirname(importer), this.settings.scriptExtensions, []);
  }

  /** For `loader()` and import comments, which can only mean a GraphQL file. */
  graphqlFile(specifier: string, importer: string, place: () => Place): string {
    const folder = dirname(importer);
    // graphql.macro takes a bare path from the file's own folder in a comment, and from the project's in `loader()`.
    const resolution = this.search(specifier, folder, this.settings.extensions, [folder, this.settings.cwd]);
    return resolution.file ?? this.failMiss(specifier, resolution, place());
  }

  failMiss(specifier: string, { tried, packageMiss }: Resolution, place: Place): never {
    // Creating any of these mends the build, so a watcher needs to know them.
    tried.forEach((path) => this.onRead(path));
    const attempts = [...tried, ...(packageMiss ? [packageMiss] : [])];
    fail(place, `Cannot find "${specifier}". Tried:${attempts.map((attempt) => `\n  ${attempt}`).join('')}`);
  }

  private search(
    written: string,
    folder: string,
    endings: readonly string[],
    lastRoots: readonly string[],
  ): Resolution {
    const tried = new Set<string>();
    const tryPaths = (paths: readonly string[]): string | undefined => {
      for (const path of paths) {
        const file = probe(path, endings);
        if (file) return file;
        tried.add(path);
      }
      return undefined;
    };

    const specifier = this.applyAlias(written);
    if (isPath(specifier)) return { file: tryPaths([resolve(folder, specifier)]), tried: [...tried] };

    const { paths, configFiles } = tsconfigCandidates(specifier, folder);
    const mapped = tryPaths(paths);
    const inPackage = mapped ? {} : findInPackages(specifier, folder, endings);
    const roots = [...this.settings.nodePath, ...lastRoots];
    const file = mapped ?? inPackage.file ?? tryPaths(roots.map((root) => join(root, specifier)));
    if (mapped || !file) for (const configFile of configFiles) this.onRead(configFile);
    return { file, tried: [...tried], packageMiss: inPackage.miss };
  }

  private applyAlias(specifier: string): string {
    const { alias } = this.settings;
    if (!alias) return specifier;
    const longestFirst = Object.entries(alias.value).sort(([a], [b]) => b.length - a.length);
    for (const [key, target] of longestFirst) {
      const name = withoutWildcard(key);
      if (specifier !== name && !specifier.startsWith(`${name}/`)) continue;
      const base = withoutWildcard(target);
      const isLocal = isPath(base) || fs.existsSync(resolve(alias.base, base));
      return (isLocal ? resolve(alias.base, base) : base) + specifier.slice(name.length);
    }
    return specifier;
  }
}

export function isPath(specifier: string): boolean {
  return /^\.\.?(?:[/\\]|$)/.test(specifier) || isAbsolute(specifier);
}

function withoutWildcard(alias: string): string {
  return alias.replace(/\/\*?$/, '');
}

function probe(path: string, endings: readonly string[]): string | undefined {
  const written = extname(path);
  const file = [
    path,
    ...endings.map((ending) => path + ending),
    ...(TYPESCRIPT_ENDINGS[written] ?? []).map((ending) => path.slice(0, -written.length) + ending),
    ...endings.map((ending) => join(path, `index${ending}`)),
  ].find(isFile);
  return file && fs.realpathSync.native(file);
}

const packageResolvers = new BoundedCache<EnhancedResolve.ResolveFunction>(16);

function findInPackages(
  specifier: string,
  folder: string,
  endings: readonly string[],
): { file?: string; miss?: string } {
  const key = endings.join();
  const resolvePackage = packageResolvers.get(key) ?? packageResolvers.set(key, createPackageResolver(endings));
  try {
    return { file: resolvePackage(folder, specifier) || undefined };
  } catch (error) {
    const reason = messageOf(error);
    return { miss: `node_modules at and above ${folder}${reason.startsWith("Can't resolve") ? '' : ` (${reason})`}` };
  }
}

function createPackageResolver(endings: readonly string[]): EnhancedResolve.ResolveFunction {
  return (require('enhanced-resolve') as typeof EnhancedResolve).create.sync({
    // The plain file system: the default one caches, and would miss a file that was just added.
    fileSystem: fs as unknown as EnhancedResolve.FileSystem,
    extensions: [...endings],
    conditionNames: ['import', 'module', 'require'],
    mainFields: ['module', 'main'],
  });
}

/** The specifier by which `importer` reaches `file`. */
export function relativeSpecifier(importer: string, file: string): string {
  const path = relative(dirname(importer), file).split(sep).join('/');
  return isPath(path) ? path : `./${path}`;
}
