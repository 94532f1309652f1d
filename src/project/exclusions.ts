import { basename, dirname, extname } from 'node:path';
import { placeInText, startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { findFiles, isExclusion } from '../disk/glob';
import { canonical, pathFrom, shortPath } from '../disk/paths';
import { readScriptText } from '../javascript/parseScript';
import { findConfig } from '../options/configFile';
import { projectSettings, type SourceScope } from './scope';

/** Those of the command line, and those of the project's option `exclude`. */
export function exclusionsOf(scope: SourceScope): string[] {
  const { patterns = [], cwd = '' } = projectSettings(scope).exclude ?? {};
  return [...scope.globs.filter(isExclusion), ...patterns.map((pattern) => `!${pathFrom(cwd, pattern)}`)];
}

/** Gives a test of whether a file's own config excludes it. In a monorepo, that need not be the project's. */
export function exclusionTest(scope: SourceScope): (file: string) => boolean {
  const byConfig = new Map<string, ReadonlySet<string>>();
  const byFolder = new Map<string, ReadonlySet<string> | undefined>();
  function excludedIn(folder: string): ReadonlySet<string> | undefined {
    try {
      const config = scope.settings ? undefined : findConfig(folder, () => {});
      if (!config?.options.exclude) return undefined;
      const globs = { cwd: dirname(config.file), patterns: [config.options.exclude].flat() };
      if (!byConfig.has(config.file)) byConfig.set(config.file, new Set(findFiles(globs, { dot: true })));
      return byConfig.get(config.file);
    } catch {
      // A broken config is reported with the files that it is for.
      return undefined;
    }
  }
  return (file) => {
    const folder = dirname(file);
    if (!byFolder.has(folder)) byFolder.set(folder, excludedIn(folder));
    return byFolder.get(folder)?.has(file) ?? false;
  };
}

/** With the file that was being compiled, which need not be the one that has the fault. */
export type TracedProblem = Problem & { readonly compiledFile?: string };

/** An error in a file that the command was not given says how the command came to it. */
export function withImporters(errors: readonly TracedProblem[], files: readonly string[], cwd: string): Problem[] {
  const given = new Set(errors.length > 0 ? files.map(canonical) : []);
  return errors.map(({ compiledFile, ...problem }) => {
    const { file } = problem.place;
    const isSource = !/\.json$|\.config\.\w+$/.test(file);
    if (!compiledFile || !isSource || given.has(canonical(file))) return problem;
    const offset = readScriptText(compiledFile).indexOf(basename(file, extname(file)));
    const place =
      offset < 0
        ? startOfFile(compiledFile)
        : { ...placeInText(compiledFile, readScriptText(compiledFile), offset), fileText: undefined };
    const message = `${shortPath(cwd, file)} is read because this file needs it, even if it is excluded.`;
    return { ...problem, related: [...(problem.related ?? []), { place, message }] };
  });
}
