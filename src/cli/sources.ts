import { dirname, join } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { CompileError, fail, type Problem } from '../diagnostics/problem';
import { findFiles, idleExclusions, isExclusion, type Globs } from '../disk/glob';
import { lazily } from '../disk/memoize';
import { realPathOf, withSteadyDisk } from '../disk/stat';
import { modulesIn } from '../javascript/parseScript';
import { hasEnding, hasGraphqlEnding, isScriptOrComponent, settingsFor, type Settings } from '../options/settings';
import type { Build } from '../project/analyse';
import { mayHaveBabelConfig, optionsFromBabel } from '../project/babelOptions';
import { newImportsOf } from '../project/followImports';
import { projectPatterns, sourceEndings, UNREAD_EXTENSIONS } from '../project/projectFiles';
import { UsageError } from './Command';
import { withProgress } from './report';

export interface Sources {
  readonly globs: Globs;
  readonly files: readonly string[];
  /** Files in a language that we cannot parse. */
  readonly unread: readonly string[];
}

export function buildOf(file: string): Build {
  const babel = optionsFromBabel(file, process.cwd());
  return { settings: settingsFor(file, babel), entry: babel.entry };
}

export function projectSettings(): Settings {
  return buildOf(join(process.cwd(), 'index.js')).settings;
}

export function failUnreadable(folder: string, reason: string): never {
  fail(startOfFile(folder), `This folder cannot be read: ${reason}`);
}

/** Fails if a glob matches nothing or a folder cannot be read, since the result would silently lack their files. */
export function findSources(given: readonly string[], kind: 'all' | 'graphql'): Sources {
  const cwd = process.cwd();
  const settings = projectSettings();
  const endings = kind === 'all' ? [...sourceEndings(settings), ...UNREAD_EXTENSIONS] : settings.extensions;
  const isSource = (file: string) => hasEnding(file, endings) && !/\.d\.(?:\w+\.)?[cm]?ts$/.test(file);
  const search = (patterns: readonly string[]) =>
    findFiles({ cwd, patterns }, { onUnreadable: failUnreadable }).filter(isSource);

  const wanted = given.filter((glob) => !isExclusion(glob));
  const patterns = wanted.length > 0 ? given : [...projectPatterns(endings), ...given];
  const found = search(patterns);
  const empty =
    found.length === 0 ? wanted[0] : wanted.length > 1 ? wanted.find((glob) => search([glob]).length === 0) : undefined;
  if (empty) throw new UsageError(`No ${kind === 'all' ? 'source' : 'GraphQL'} file matches ${empty}`);
  const exclusions = [{ cwd, patterns: given }, settings.fragments, settings.schema].flatMap((globs) =>
    globs ? idleExclusions(globs) : [],
  );
  // Not among the problems, since no operation can be missing for it, and `--strict` has to go on passing.
  for (const pattern of exclusions) console.error(`warning: The exclusion ${pattern} matches no file.`);
  const isUnread = (file: string) => hasEnding(file, UNREAD_EXTENSIONS);
  return { globs: { cwd, patterns }, files: found.filter((file) => !isUnread(file)), unread: found.filter(isUnread) };
}

/** Runs `step` on every file, also after one has failed, and returns the errors. */
export function forEachFile(files: readonly string[], step: (file: string, build: Build) => void): Problem[] {
  const errors: Problem[] = [];
  // Only a Babel config can treat two files of one folder differently.
  const byFolder = new Map<string, Build | undefined>();
  withSteadyDisk(() => {
    for (const file of withProgress(files)) {
      try {
        const folder = dirname(file);
        if (!byFolder.has(folder)) {
          byFolder.set(folder, mayHaveBabelConfig(file, process.cwd()) ? undefined : buildOf(file));
        }
        step(file, byFolder.get(folder) ?? buildOf(file));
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
  given: readonly string[],
  sources: Sources,
  step: (file: string, build: Build, code?: string) => void,
) {
  const scripts = sources.files.filter(isScriptOrComponent);
  const others = sources.files.filter((file) => !isScriptOrComponent(file));
  const exclusions = given.filter(isExclusion).map((glob) => glob.slice(1));
  const excluded = findFiles({ cwd: process.cwd(), patterns: exclusions });
  // Only a script's imports need these, and finding them is slow.
  const known = lazily(() => new Set([...sources.files, ...excluded].map((file) => realPathOf(file))));
  const inherited = new Map<string, Build>();

  function visit(file: string, own: Build): void {
    const build = inherited.get(file) ?? own;
    if (!isScriptOrComponent(file)) return step(file, build);
    for (const code of modulesIn(file)) {
      for (const target of newImportsOf(file, code, build.settings, (each) => known().has(each))) {
        if (known().has(target)) continue;
        known().add(target);
        (isScriptOrComponent(target) ? scripts : others).push(target);
        // Under Babel, a GraphQL file is compiled with the options of its importer.
        if (build.entry && hasGraphqlEnding(target, build.settings)) inherited.set(target, build);
      }
      step(file, build, code);
    }
  }
  const errors = [...forEachFile(scripts, visit), ...forEachFile(others, visit)];
  return { files: [...scripts, ...others], errors };
}
