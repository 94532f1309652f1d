import { dirname } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { CompileError, fail, type Problem } from '../diagnostics/problem';
import { UsageError } from '../diagnostics/UsageError';
import { findFiles, isExclusion } from '../disk/glob';
import { pathFrom } from '../disk/paths';
import { realPathOf, withCachedStats } from '../disk/stat';
import { modulesIn } from '../javascript/parseScript';
import { hasEnding, hasGraphqlEnding, isScriptOrComponent } from '../options/settings';
import { lazily } from '../util/memoize';
import type { Build } from './analyse';
import { babelConfigsFor } from './babelOptions';
import { exclusionsOf, exclusionTest } from './exclusions';
import { newImportsOf } from './followImports';
import { projectFiles, sourceEndings, UNREAD_EXTENSIONS } from './projectFiles';
import { buildOf, projectSettings, withProgress, type SourceScope } from './scope';

export interface Sources {
  readonly files: readonly string[];
  /** Files in a language that we cannot parse. */
  readonly unread: readonly string[];
}

export function failUnreadable(folder: string, reason: string): never {
  fail('file-access', startOfFile(folder), `This folder cannot be read: ${reason}`);
}

/** Fails if a glob matches nothing or a folder cannot be read, since the result would silently lack their files. */
export function findSources(scope: SourceScope, kind: 'all' | 'graphql'): Sources {
  const { cwd, globs: given } = scope;
  const settings = projectSettings(scope);
  const endings = kind === 'all' ? [...sourceEndings(settings), ...UNREAD_EXTENSIONS] : settings.extensions;
  const isSource = (file: string) => hasEnding(file, endings) && !/\.d\.(?:\w+\.)?[cm]?ts$/.test(file);
  const search = (patterns: readonly string[]) =>
    findFiles({ cwd, patterns }, { onUnreadable: failUnreadable }).filter(isSource);

  const wanted = given.filter((glob) => !isExclusion(glob));
  const exclusions = exclusionsOf(scope);
  const named = new Set(wanted.map((glob) => pathFrom(cwd, glob)));
  const isExcluded = exclusionTest(scope);
  scope.onProgress?.({ task: 'Looking for files' });
  const found = withCachedStats(() => {
    const all =
      wanted.length > 0
        ? search([...wanted, ...exclusions])
        : projectFiles(cwd, endings, { exclusions, onUnreadable: failUnreadable }).filter(isSource);
    return all.filter((file) => named.has(file) || !isExcluded(file));
  });
  const empty =
    found.length === 0 ? wanted[0] : wanted.length > 1 ? wanted.find((glob) => search([glob]).length === 0) : undefined;
  if (empty) throw new UsageError(`No ${kind === 'all' ? 'source' : 'GraphQL'} file matches ${empty}`);
  const isUnread = (file: string) => hasEnding(file, UNREAD_EXTENSIONS);
  return { files: found.filter((file) => !isUnread(file)), unread: found.filter(isUnread) };
}

/** Runs `step` on every file, also after one has failed, and returns the errors. */
export function forEachFile(
  scope: SourceScope,
  files: readonly string[],
  step: (file: string, build: Build) => void,
): Problem[] {
  const errors: Problem[] = [];
  // Only a Babel config can treat two files of one folder differently.
  const byFolder = new Map<string, Build | undefined>();
  withCachedStats(() => {
    for (const file of withProgress(files, scope)) {
      try {
        const folder = dirname(file);
        if (!byFolder.has(folder)) {
          byFolder.set(folder, babelConfigsFor(file, scope.cwd).length > 0 ? undefined : buildOf(file, scope));
        }
        step(file, byFolder.get(folder) ?? buildOf(file, scope));
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        errors.push(...error.problems);
      }
    }
  });
  return errors;
}

/** The same for the sources and all that they import, unless the user has excluded it. Scripts come first. */
export function forEachReached(
  scope: SourceScope,
  sources: Sources,
  step: (file: string, build: Build, code?: string) => void,
) {
  const scripts = sources.files.filter(isScriptOrComponent);
  const others = sources.files.filter((file) => !isScriptOrComponent(file));
  const excluded = findFiles({ cwd: scope.cwd, patterns: exclusionsOf(scope).map((glob) => glob.slice(1)) });
  // Real paths are slow to get, and only a script's imports need them.
  const known = lazily(() => new Set([...sources.files, ...excluded].map((file) => realPathOf(file))));
  const isExcluded = exclusionTest(scope);
  const inherited = new Map<string, Build>();

  function visit(file: string, own: Build): void {
    const build = inherited.get(file) ?? own;
    if (!isScriptOrComponent(file)) return step(file, build);
    for (const code of modulesIn(file)) {
      for (const target of newImportsOf(file, code, build.settings, (each) => known().has(each))) {
        if (known().has(target) || isExcluded(target)) continue;
        known().add(target);
        (isScriptOrComponent(target) ? scripts : others).push(target);
        // Under Babel, a GraphQL file is compiled with the options of its importer.
        if (build.entry && hasGraphqlEnding(target, build.settings)) inherited.set(target, build);
      }
      step(file, build, code);
    }
  }
  const errors = [...forEachFile(scope, scripts, visit), ...forEachFile(scope, others, visit)];
  return { files: [...scripts, ...others], errors };
}
