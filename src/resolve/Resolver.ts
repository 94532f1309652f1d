import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Place } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import type { Settings } from '../options/settings';
import { findInPackages, findPackage, isInPackage } from './packages';
import { probe } from './probe';
import { mayBeReplaced, rivalsOf, type Rival } from './rivals';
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
  private readonly modules = new Map<string, Resolution>();

  constructor(
    private readonly settings: Settings,
    private readonly onRead: (path: string) => void,
  ) {}

  /** For a specifier in JavaScript, which can mean a script or a GraphQL file. */
  module(specifier: string, importer: string): Resolution {
    const key = `${importer}\0${specifier}`;
    if (!this.modules.has(key)) {
      this.modules.set(key, this.search(specifier, importer, this.settings.scriptExtensions, []));
    }
    return this.modules.get(key)!;
  }

  /** A quick test for the many imports that plainly mean an installed package, and none of the project's files. */
  isInstalled(specifier: string, importer: string): boolean {
    if (isPath(specifier) || this.applyAlias(specifier) !== specifier) return false;
    const isMapped = consultTsconfig(specifier, importer).paths.some((path) =>
      probe(path, this.settings.scriptExtensions),
    );
    const [name = ''] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
    const packageJson = isMapped ? undefined : findPackage(name, dirname(importer));
    return packageJson !== undefined && isInPackage(packageJson);
  }

  /** The other files that a bundler may take for a specifier in JavaScript. */
  rivals(specifier: string, importer: string): Rival[] {
    const { file } = this.module(specifier, importer);
    return file ? rivalsOf(specifier, importer, file, this.settings) : [];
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
    fail(place, `Cannot find "${specifier}". Tried:${attempts.map((attempt) => `\n  ${attempt}`).join('')}${advice}`);
  }

  private search(
    written: string,
    importer: string,
    endings: readonly string[],
    lastRoots: readonly string[],
  ): Resolution {
    const folder = dirname(importer);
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
    const chosen = this.settings.conditions ?? [];
    if (isPath(specifier)) {
      const found = tryPaths([resolve(folder, specifier)]);
      const isMapped = found && mayBeReplaced(found, this.settings);
      const file = isMapped ? findInPackages(specifier, folder, { endings, conditions: chosen }).file : found;
      return { file, tried: [...tried] };
    }

    const { paths, conditions, configFiles } = consultTsconfig(specifier, importer);
    const mapped = tryPaths(paths);
    const inPackage = mapped
      ? {}
      : findInPackages(specifier, folder, { endings, conditions: [...conditions, ...chosen] });
    const roots = [...this.settings.nodePath, ...lastRoots];
    const file = mapped ?? inPackage.file ?? tryPaths(roots.map((root) => join(root, specifier)));
    if (mapped || !file || conditions.length > 0) for (const configFile of configFiles) this.onRead(configFile);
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
      const isLocal = isPath(base) || existsSync(resolve(alias.base, base));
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

/** The specifier by which `importer` reaches `file`. */
export function relativeSpecifier(importer: string, file: string): string {
  const path = relative(dirname(importer), file).split(sep).join('/');
  return isPath(path) ? path : `./${path}`;
}
