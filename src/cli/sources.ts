import { join } from 'node:path';
import { CompileError, type Problem } from '../diagnostics/problem';
import { findFiles } from '../disk/glob';
import { hasEnding, settingsFor, type Settings } from '../options/settings';
import { optionsFromBabel } from '../project/babelOptions';
import { projectFiles, sourceEndings } from '../project/projectFiles';
import { UsageError } from './Command';
import { withProgress } from './report';

interface Build {
  readonly settings: Settings;
  readonly isMacroOnly: boolean;
}

/** How the project's build would compile a file. */
function buildOf(file: string): Build {
  const babel = optionsFromBabel(file, process.cwd());
  return { settings: settingsFor(file, babel), isMacroOnly: babel.entry === 'macro' };
}

export function projectSettings(): Settings {
  return buildOf(join(process.cwd(), 'index.js')).settings;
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
export function forEachFile(files: readonly string[], step: (file: string, build: Build) => void): Problem[] {
  const errors: Problem[] = [];
  for (const file of withProgress(files)) {
    try {
      step(file, buildOf(file));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      errors.push(...error.problems);
    }
  }
  return errors;
}
