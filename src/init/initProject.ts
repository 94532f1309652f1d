import { dirname, join, resolve } from 'node:path';
import type { Problem } from '../diagnostics/problem';
import { findFiles } from '../disk/glob';
import { relativePath, shortPath } from '../disk/paths';
import { isFile, tryStat } from '../disk/stat';
import { writeWhole } from '../disk/write';
import { findConfig, nearestConfigFile } from '../options/configFile';
import type { Options } from '../options/Options';
import { isScriptOrComponent } from '../options/settings';
import { babelConfigsFor } from '../project/babelOptions';
import { babelPartOf, type SourceScope } from '../project/scope';
import { installedName } from '../resolve/ownPackage';
import { findPackage, packageJsonsAbove } from '../resolve/packages';
import { CONFIG_NAME, configPath, mergeOptions } from './Finding';
import { inferOptions } from './inferOptions';
import { generatorConfigs } from './namedApis';
import { printOptions } from './printOptions';
import { hasUnknownPart } from './readToolConfig';
import { setUpLines } from './tools';
import type { Trial } from './trial';

export interface InitFlags {
  readonly persist?: boolean;
}

export interface InitResult {
  readonly configFile: string;
  /** An existing config is left as it is. One that is code is not read either, since that would run it. */
  readonly config: 'written' | 'read' | 'unread';
  /** The options that were written, or that the config lacks. */
  readonly added: Options;
  /** What the user has to know or decide, a paragraph each. */
  readonly notes: readonly string[];
  /** The project under the config and those options. */
  readonly trial: Trial;
  /** The errors because of which options were left out. */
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
  const { added, notes, trial, obstacles } = inferOptions(scope, given ?? {}, Boolean(flags.persist));
  return {
    configFile: existing ?? writeConfig(root, added),
    config: !existing ? 'written' : given ? 'read' : 'unread',
    added,
    notes: [
      ...notes,
      ...optionsElsewhere(root, cwd),
      ...(existing ? [] : projectAbove(root)),
      ...unreadableFiles(trial, root),
      ...missingOutputs(root),
    ],
    trial,
    obstacles,
    setUp: setUpLines(isFile(join(cwd, 'package.json')) ? cwd : root, trial.packages),
    next: nextCommands(trial, mergeOptions(given ?? {}, added), obstacles.length > 0 && Boolean(flags.persist)),
  };
}

function writeConfig(root: string, options: Options): string {
  const name = installedName({ file: join(root, 'index.js'), code: '' });
  const installed = name && findPackage(name, root);
  const $schema = installed && `${configPath(root, installed)}/config.schema.json`;
  const file = join(root, CONFIG_NAME);
  writeWhole(file, `${printOptions({ $schema, ...options })}\n`);
  return file;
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

function missingOutputs(root: string): string[] {
  const outputs = generatorConfigs(root).flatMap(({ generates }) => Object.keys(generates ?? {}));
  const missing = outputs.filter((path) => !hasUnknownPart(path) && !tryStat(resolve(root, path)));
  return missing.length > 0
    ? [
        `Code Generator has not written ${missing.join(', ')} yet, so what is in there was not seen. Run the generator before the next command.`,
      ]
    : [];
}

/** `awaitsIds` says that `persist` was left out. Then `manifest` names what is in its way. */
function nextCommands({ errors, warnings }: Trial, { types, persist }: Options, awaitsIds: boolean): string[] {
  if (errors.length > 0 && !awaitsIds) return ['check'];
  const manifest = `manifest ${warnings.some(({ withoutId }) => withoutId) ? '' : '--strict '}--out persisted.json`;
  return [...(types && errors.length === 0 ? ['types'] : []), persist || awaitsIds ? manifest : 'check'];
}
