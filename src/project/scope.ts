import { basename, join } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { CompileError, messageOf, type Problem } from '../diagnostics/problem';
import { memoize } from '../util/memoize';
import { readScriptText } from '../javascript/parseScript';
import { settingsFor, type Settings } from '../options/settings';
import type { Build } from './analyse';
import { babelConfigsFor, optionsAmong, optionsFromBabel, optionsMerger, type BabelSetUp } from './babelOptions';
import { readPackageJson } from '../resolve/packages';

/** What a command looks at. */
export interface SourceScope {
  /** A canonical folder. */
  readonly cwd: string;
  /** The user's. With none, or only exclusions, it is the whole project. */
  readonly globs: readonly string[];
  /** Options that win over the project's, as an adapter's do. */
  readonly options?: object;
  readonly ignoresBabel?: boolean;
  /** Set if these hold for every file, so that no config is read or run. */
  readonly settings?: Settings;
  /** Hears what the command is doing, for a status line. */
  readonly onProgress?: (progress: Progress) => void;
}

export type Progress =
  { readonly task: string } | { readonly file: string; readonly done: number; readonly total: number };

export function* withProgress(
  files: readonly string[],
  { onProgress }: Pick<SourceScope, 'onProgress'>,
): Generator<string> {
  for (const [done, file] of files.entries()) {
    onProgress?.({ file, done, total: files.length });
    yield file;
  }
}

const mergerOf = memoize(optionsMerger);

export function buildOf(file: string, scope: SourceScope): Build {
  if (scope.settings) return { settings: scope.settings };
  const babel = babelSetUpOf(file, scope);
  return { settings: settingsFor(file, scope.options ? mergerOf(scope.options)(babel) : babel), entry: babel.entry };
}

export function projectSettings(scope: SourceScope): Settings {
  return buildOf(join(scope.cwd, 'index.js'), scope).settings;
}

/** The Babel configs that could not be loaded and that a command has gone on without, by their paths. */
export const unloadedConfigs = memoize((_scope: SourceScope) => new Map<string, Problem>());

function babelSetUpOf(file: string, scope: SourceScope): BabelSetUp {
  const { cwd, ignoresBabel } = scope;
  const configs = ignoresBabel ? [] : babelConfigsFor(file, cwd);
  const unloaded = unloadedConfigs(scope);
  if (configs.length === 0 || unloaded.has(configs[0]!)) return optionsAmong([], file, cwd);
  try {
    return optionsFromBabel(file, cwd);
  } catch (error) {
    if (error instanceof CompileError) throw error;
    const isOurs = configs.some((each) => /precompile|module:[\w.-]*\.macro/i.test(babelPartOf(each)));
    const reason = messageOf(error)
      .split('\n')[0]!
      .replace(/^\[BABEL\] [^ ]*: |\.$/g, '');
    const wayOut = isOurs
      ? 'Mend that. Or move any options of ours from there to graphql-precompile.config.json, and pass --no-babel.'
      : 'It seems to have no options of ours, so this goes on without it. If that is so, pass --no-babel.';
    const problem: Problem = {
      code: 'babel-config',
      withoutId: [],
      place: startOfFile(configs[0]!),
      message: `This Babel config cannot be loaded: ${reason}. ${wayOut}`,
    };
    if (isOurs) throw new CompileError([problem]);
    unloaded.set(configs[0]!, problem);
    return optionsAmong([], file, cwd);
  }
}

export function babelPartOf(config: string): string {
  return basename(config) === 'package.json' ? JSON.stringify(readPackageJson(config).babel) : readScriptText(config);
}
