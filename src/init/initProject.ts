import { dirname, join } from 'node:path';
import type { Problem } from '../diagnostics/problem';
import { findFiles } from '../disk/glob';
import { pathFrom, relativePath, shortPath } from '../disk/paths';
import { isFile, tryStat } from '../disk/stat';
import { findConfig, nearestConfigFile } from '../options/configFile';
import type { Options } from '../options/Options';
import { isScriptOrComponent } from '../options/settings';
import { babelConfigsFor } from '../project/babelOptions';
import { babelPartOf, type SourceScope } from '../project/scope';
import { packageJsonsAbove } from '../resolve/packages';
import { mergeOptions, movePath } from './Finding';
import { describeSwitch, type Switch } from './generator/describeSwitch';
import { findReplacement, hasReplaceableOutput, type Replacement } from './generator/Replacement';
import { generatorConfigs } from './generatorConfigs';
import { inferOptions } from './inferOptions';
import { hasUnknownPart } from './readToolConfig';
import { setUpLines } from './tools';
import type { Trial } from './trial';
import { addToConfig, writeConfig } from './writeConfig';

export interface InitFlags {
  readonly persist?: boolean;
  readonly replaceGenerator?: boolean;
}

export interface InitResult {
  readonly configFile: string;
  /** Only `--replace-generator` edits an existing config. One that is code is not even read, since that would run it. */
  readonly config: 'written' | 'edited' | 'read' | 'unread';
  /** The options that were written, or that the config lacks. */
  readonly added: Options;
  /** What the user has to know or decide, a paragraph each. */
  readonly notes: readonly string[];
  /** The project under the config and those options. */
  readonly trial: Trial;
  /** The errors because of which options were left out, or the generator has to stay. */
  readonly obstacles: readonly Problem[];
  /** The lines to add, a paragraph for each tool. */
  readonly setUp: readonly string[];
  /** The commands to run next, without the program's name. */
  readonly next: readonly string[];
}

/** Works out the project's options by trying them, and writes them if there is no config. */
export function initProject({ cwd, onProgress }: SourceScope, flags: InitFlags): InitResult {
  const existing = nearestConfigFile(cwd);
  const root = existing ? dirname(existing) : cwd;
  const given = existing?.endsWith('.json') ? findConfig(cwd, () => {})?.options : undefined;
  // A folder with a config of its own is a project of its own.
  const nested = findFiles({ cwd: root, patterns: ['*/**/graphql-precompile.config.*'] });
  const scope = { cwd: root, globs: nested.map((file) => `!${dirname(file)}`), onProgress };
  const replacement = flags.replaceGenerator ? findReplacement(cwd) : undefined;

  const inferred = inferOptions(scope, given ?? {}, { wantsIds: Boolean(flags.persist), replacement });
  const { notes, trial, obstacles } = inferred;
  const isEdited = Boolean(replacement && existing && given && inferred.added.types);
  // What a project's documents become is not for a change of its types to decide.
  const { output: _, ...withoutOutput } = inferred.added;
  const added = isEdited ? withoutOutput : inferred.added;
  const all = mergeOptions(given ?? {}, added);
  const change =
    replacement && writesTo(replacement.out, all, root) ? describeSwitch(replacement, all, scope) : undefined;
  if (isEdited) addToConfig(existing!, given!, added);
  return {
    configFile: existing ?? writeConfig(root, added),
    config: !existing ? 'written' : isEdited ? 'edited' : given ? 'read' : 'unread',
    added,
    notes: [
      ...notes,
      ...optionsElsewhere(root, cwd),
      ...(existing ? [] : projectAbove(root)),
      ...unreadableFiles(trial, root),
      ...(change?.notes ?? []),
      ...generatorNotes(root, replacement, change),
    ],
    trial,
    obstacles: [...obstacles, ...(change?.errors ?? [])],
    setUp: setUpLines(isFile(join(cwd, 'package.json')) ? cwd : root, trial.packages),
    next: nextCommands(trial, all, obstacles.length > 0 && Boolean(flags.persist), change),
  };
}

function writesTo(file: string, { types }: Options, root: string): boolean {
  return typeof types === 'object' && types.out !== undefined && pathFrom(root, types.out) === file;
}

function optionsElsewhere(root: string, cwd: string): string[] {
  return babelConfigsFor(join(root, 'index.js'), root)
    .filter((file) => /(?:graphql-precompile["']\s*,|graphqlPrecompile["']?\s*:)\s*\{/.test(babelPartOf(file)))
    .slice(0, 1)
    .map(
      (file) =>
        `${shortPath(cwd, file)} has options of ours too. They were not read here, and they win over the config.`,
    );
}

function projectAbove(root: string): string[] {
  const [nearest] = packageJsonsAbove(join(root, 'index.js'));
  return nearest && dirname(nearest) !== root
    ? [`There is no package.json here. If the project is ${dirname(nearest)}, delete this config and run init there.`]
    : [];
}

function unreadableFiles({ errors, buildErrors }: Trial, root: string): string[] {
  const isUnreadable = ({ place, code }: Problem) =>
    !isScriptOrComponent(place.file) && (code === 'syntax' || code === 'encoding');
  const filesOf = (problems: readonly Problem[]) =>
    new Set(problems.filter(isUnreadable).map(({ place }) => relativePath(root, place.file)));
  // A build compiles a file that is imported, whatever is excluded.
  const imported = filesOf(buildErrors);
  const exclude = [...filesOf(errors)].filter((file) => !imported.has(file));
  const advice = 'These files are not valid GraphQL. Mend them, or if they are meant for another tool, add:';
  return [
    ...(imported.size > 0
      ? [`These files are imported, and are not valid GraphQL. Mend them before you build: ${[...imported].join(', ')}`]
      : []),
    ...(exclude.length > 0 ? [`${advice}\n  "exclude": ${JSON.stringify(exclude)}`] : []),
  ];
}

function generatorNotes(root: string, replacement?: Replacement, change?: Switch): string[] {
  const configs = generatorConfigs(root);
  const missing = configs.flatMap(({ outputs, folder }) =>
    outputs
      .filter(({ key, path }) => !hasUnknownPart(key) && !tryStat(path))
      .map(({ key }) => movePath(key, folder, root)),
  );
  const notes = [
    missing.length > 0 &&
      `Code Generator has not written ${[...new Set(missing)].join(', ')} yet, so what is in there was not seen. Run the generator ${replacement ? 'and then this command again' : 'before the next command'}.`,
    replacement &&
      !change &&
      'The option "types" could not be set, so keep the generator. Follow the advice above, and run this again.',
    !replacement &&
      hasReplaceableOutput(configs) &&
      'Code Generator goes on writing your types. To have ours take their place, with the same names, run:\n  npx graphql-precompile init --replace-generator',
  ];
  return notes.filter((note) => typeof note === 'string');
}

/** `awaitsIds` says that `persist` was left out. Then `manifest` names what is in its way. */
function nextCommands(
  { errors, warnings }: Trial,
  { types, persist }: Options,
  awaitsIds: boolean,
  change?: Switch,
): string[] {
  const first = (change ? change.isReady : types && errors.length === 0) ? ['types'] : [];
  if (errors.length > 0 && !awaitsIds) return [...first, 'check'];
  const manifest = `manifest ${warnings.some(({ withoutId }) => withoutId) ? '' : '--strict '}--out persisted.json`;
  return [...first, persist || awaitsIds ? manifest : 'check'];
}
