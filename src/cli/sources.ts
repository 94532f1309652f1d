import { join } from 'node:path';
import { CompileError, type Problem } from '../diagnostics/problem';
import { findFiles } from '../disk/glob';
import { hasEnding, settingsFor, type Settings } from '../options/settings';
import { optionsFromBabel } from '../project/babelOptions';
import { projectFiles, sourceEndings } from '../project/projectFiles';
import { UsageError } from './Command';
import { withProgress } from './report';

/** The settings that the project's build would use for a file. */
export function settingsOf(file: string): Settings {
  return settingsFor(file, optionsFromBabel(file, process.cwd()));
}

export function projectSettings(): Settings {
  return settingsOf(join(process.cwd(), 'index.js'));
}

export function findSources(globs: readonly string[], kind: 'all' | 'graphql'): string[] {
  const cwd = process.cwd();
  const settings = projectSettings();
  const endings = kind === 'all' ? sourceEndings(settings) : settings.extensions;
  if (globs.length === 0) return projectFiles(cwd, endings);

  const isSource = (file: string) => hasEnding(file, endings) && !/\.d\.[cm]?ts$/.test(file);
  const files = findFiles({ cwd, patterns: globs }).filter(isSource);
  if (files.length === 0) {
    throw new UsageError(`No ${kind === 'all' ? 'source' : 'GraphQL'} file matches ${globs.join(' ')}`);
  }
  return files;
}

/** Runs `step` on every file, also after one has failed, and returns the errors. */
export function forEachFile(files: readonly string[], step: (file: string, settings: Settings) => void): Problem[] {
  const errors: Problem[] = [];
  for (const file of withProgress(files)) {
    try {
      step(file, settingsOf(file));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      errors.push(...error.problems);
    }
  }
  return errors;
}
