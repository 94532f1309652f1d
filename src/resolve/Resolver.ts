import { dirname, join, resolve } from 'node:path';
import type { Place } from '../diagnostics/place';
import { CompileError } from '../diagnostics/problem';
import { canonical, relativePath, withSlashes } from '../disk/paths';
import { isFile, realPathOf, tryStat } from '../disk/stat';
import { COMPONENT_EXTENSIONS, scriptEndings, type Settings } from '../options/settings';
import { findPackage, isInPackage, packageNameOf } from './packages';
import { isPath, resolveFile } from './resolveFile';
import { rivalsOf, type Rival } from './rivals';
import { consultTsconfig } from './tsconfig';

export interface Resolution {
  /** The real path, with symlinks followed. */
  readonly file?: string;
  /** On a miss, the paths that were tried. */
  readonly tried: readonly string[];
  /** On a miss, why no package had it. */
  readonly packageMiss?: string;
}

/** The one resolver behind every import, `loader()` call and import comment. It lives for one compilation. */
export class Resolver {
  /** Whether an import has led nowhere. */
  hasMissed = false;
  private readonly modules = new Map<string, Resolution>();

  constructor(
    readonly settings: Settings,
    private readonly onRead: (path: string) => void,
  ) {}

  /** For a specifier in JavaScript, which can mean a script or a GraphQL file. */
  module(specifier: string, importer: string): Resolution {
    const key = `${importer}\0${specifier}`;
    if (!this.modules.has(key)) {
      const found = this.search(specifier, importer, scriptEndings(this.settings), []);
      // With no script there, `./Card` can only mean `Card.vue`.
      const component = found.file
        ? undefined
        : found.tried.flatMap((path) => COMPONENT_EXTENSIONS.map((ending) => path + ending)).find(isFile);
      this.hasMissed ||= !found.file && !component;
      this.modules.set(key, component ? { file: realPathOf(component), tried: [] } : found);
    }
    return this.modules.get(key)!;
  }

  /** A quick test for the many imports that plainly mean an installed package, and none of the project's files. */
  isInstalled(specifier: string, importer: string): boolean {
    if (isPath(specifier) || this.applyAlias(specifier) !== specifier) return false;
    const folder = dirname(importer);
    const installed = findPackage(packageNameOf(specifier), folder);
    const isMapped = (path: string) => resolveFile(path, folder, { endings: scriptEndings(this.settings) }).file;
    return (
      installed !== undefined &&
      isInPackage(realPathOf(installed)) &&
      !consultTsconfig(specifier, importer).paths.some(isMapped)
    );
  }

  /** The other files that a bundler may take for a specifier in JavaScript. */
  rivals(specifier: string, importer: string): Rival[] {
    const { file } = this.module(specifier, importer);
    if (!file) return [];
    const others = [...this.bySlash(specifier, importer, file), ...this.withoutProjects(specifier, importer)];
    return [...others.filter((rival) => rival.file !== file), ...rivalsOf(specifier, importer, file, this.settings)];
  }

  /** In `paths`, esbuild 0.28 takes `card.ts` for `@/card/`. And for `./card` it takes a folder before `card.mjs`. */
  private bySlash(specifier: string, importer: string, found: string): Rival[] {
    const dropsSlash = specifier.endsWith('/') && !isPath(specifier);
    const addsSlash = /\.[cm][jt]s$/.test(found) && !/\.[cm][jt]s$/.test(specifier) && !isInPackage(found);
    const { file } =
      dropsSlash || addsSlash ? this.module(dropsSlash ? specifier.slice(0, -1) : `${specifier}/`, importer) : {};
    return file ? [{ file, advice: 'Import the one that you mean by its full path' }] : [];
  }

  /** esbuild 0.28 reads neither `references` nor `customConditions`, and no tsconfig for an installed file. */
  private withoutProjects(specifier: string, importer: string): Rival[] {
    if (isPath(this.applyAlias(specifier))) return [];
    const { paths, conditions, nearestPaths } = consultTsconfig(specifier, importer);
    const own = isInPackage(importer) ? [] : nearestPaths;
    if (conditions.length === 0 && own.join() === paths.join()) return [];
    const style = { endings: scriptEndings(this.settings), conditions: this.settings.conditions };
    const [file] = [...own, specifier].flatMap((each) => resolveFile(each, dirname(importer), style).file ?? []);
    return file
      ? [{ file, advice: 'Say which your bundler takes with the option resolve.alias', mayBeBuilt: true }]
      : [];
  }

  /** For `loader()` and import comments, which can only mean a GraphQL file. */
  graphqlFile(specifier: string, importer: string, place: () => Place): string {
    const folder = dirname(importer);
    // graphql.macro takes a bare path from the file's own folder in a comment, and from the project's in `loader()`.
    const resolution = this.search(specifier, importer, this.settings.extensions, [folder, this.settings.cwd]);
    return resolution.file ?? this.failMiss(specifier, resolution, place());
  }

  failMiss(specifier: string, { tried, packageMiss }: Resolution, place: Place): never {
    // Creating any of these mends the build, so a watcher needs to know them.
    tried.forEach((path) => this.onRead(path));
    const attempts = [...tried, ...(packageMiss ? [packageMiss] : [])];
    const advice = isPath(specifier)
      ? ''
      : '\nIf that is an alias of your bundler, add it to the option resolve.alias.';
    const message = `Cannot find "${specifier}".\nTried:${attempts.map((attempt) => `\n  ${attempt}`).join('')}${advice}`;
    throw new CompileError([
      { code: 'import-not-found', place, message, missing: { kind: 'import', specifier, importer: place.file } },
    ]);
  }

  private search(
    written: string,
    importer: string,
    endings: readonly string[],
    lastRoots: readonly string[],
  ): Resolution {
    const folder = dirname(importer);
    const specifier = this.applyAlias(withSlashes(written));
    const chosen = this.settings.conditions ?? [];
    const tried = new Set<string>();
    const tryPaths = (paths: readonly string[]): string | undefined => {
      for (const path of paths) {
        const { file } = resolveFile(path, folder, { endings, conditions: chosen });
        if (file) return file;
        tried.add(resolve(folder, path));
      }
      return undefined;
    };
    if (isPath(specifier)) return { file: tryPaths([specifier]), tried: [...tried] };

    const { paths, conditions, configFiles } = consultTsconfig(specifier, importer);
    const mapped = tryPaths(paths);
    const inPackage = mapped ? {} : resolveFile(specifier, folder, { endings, conditions: [...conditions, ...chosen] });
    const roots = [...this.settings.nodePath, ...lastRoots];
    const file = mapped ?? inPackage.file ?? tryPaths(roots.map((root) => join(root, specifier)));
    if (mapped || !file || conditions.length > 0) for (const configFile of configFiles) this.onRead(configFile);
    const packageMiss = `node_modules at and above ${folder}${inPackage.objection ? ` (${inPackage.objection})` : ''}`;
    return { file, tried: [...tried], packageMiss };
  }

  private applyAlias(specifier: string): string {
    const { alias } = this.settings;
    if (!alias) return specifier;
    const longestFirst = Object.entries(alias.value).sort(([a], [b]) => b.length - a.length);
    for (const [key, target] of longestFirst) {
      const name = withoutWildcard(key);
      if (specifier !== name && !specifier.startsWith(`${name}/`)) continue;
      const base = withSlashes(withoutWildcard(target));
      const isLocal = isPath(base) || tryStat(resolve(alias.base, base));
      return (isLocal ? resolve(alias.base, base) : base) + specifier.slice(name.length);
    }
    return specifier;
  }
}

function withoutWildcard(alias: string): string {
  return alias.replace(/[/\\]\*?$/, '');
}

/** The specifier by which `importer` reaches `file`. Under a linked folder it stays there, or the host would see two files. */
export function relativeSpecifier(importer: string, file: string): string {
  const folder = dirname(importer);
  const short = relativePath(canonical(folder), file);
  const path = canonical(resolve(folder, short)) === canonical(file) ? short : relativePath(folder, file);
  return isPath(path) ? path : `./${path}`;
}
