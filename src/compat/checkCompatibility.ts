import { resolve } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { Report } from '../diagnostics/Report';
import { UsageError } from '../diagnostics/UsageError';
import { findFiles, isExclusion } from '../disk/glob';
import { pathFrom, shortPath } from '../disk/paths';
import { tryStat } from '../disk/stat';
import { loadSchema } from '../schema/loadSchema';
import { OptionsError } from '../options/checkOptions';
import type { Settings } from '../options/settings';
import { IdRegistry } from '../persist/IdRegistry';
import { operationOfEntry } from '../persist/lookup';
import { placeOfEntry, readManifest, withoutPrefix, type ManifestEntry } from '../persist/manifest';
import { manifestFilesAt } from '../persist/manifestFiles';
import { resultOf } from '../project/CommandResult';
import type { CommandResult, CompatData, CompatFlags, ListedOperation, Usage } from '../project/commandTypes';
import { projectSettings, withProgress, type SourceScope } from '../project/scope';
import { append } from '../util/collections';
import { compareCodeUnits } from '../util/compareCodeUnits';
import { Deprecations } from './Deprecations';
import type { Impact } from './Impact';
import { isInEveryServer, refusalsOf } from './refusalsOf';
import { SchemaChange } from './SchemaChange';

/** Finds the listed operations that a schema would break. The scope's globs name the manifests. */
export function checkCompatibility(scope: SourceScope, flags: CompatFlags): CompatData & CommandResult {
  return resultOf<CompatData>(scope, { files: 0, operations: 0, deprecated: [] }, () => {
    const files = findManifests(scope);
    const settings = projectSettings({ ...scope, ignoresBabel: flags.schema !== undefined });
    const load = (given: string | readonly string[]) => loadGiven(given, scope.cwd, settings);
    if (!flags.schema && !settings.schema) {
      throw new UsageError('--schema FILE is required, since no config has the option "schema".');
    }
    const schema = flags.schema ? load(flags.schema) : loadSchema(settings.schema!, settings, () => {});
    const change = flags.before ? new SchemaChange(load(flags.before), schema) : undefined;
    const deprecations = new Deprecations(schema);
    const deprecated = new Map(
      Array.from(deprecations.coordinates, (coordinate) => [coordinate, [] as ListedOperation[]]),
    );
    const met = new Map<string, Impact & { operations: ListedOperation[] }>();

    const texts = entriesByText(files, scope);
    for (const entries of texts.values()) {
      const { nodes, operation } = operationOfEntry(entries[0]!, entries[0]!.file);
      const listed = entries.map(({ id, manifest }) => ({ name: operation.name?.value, id, manifest }));
      const used = new Set<string>();
      const refusals = refusalsOf(nodes, schema, settings.severity, [deprecations.collectInto(used)]);
      for (const coordinate of used) deprecated.get(coordinate)!.push(...listed);

      const impacts = [...refusals, ...(change?.impactsOn(operation, nodes) ?? [])];
      const [earlier] = change && impacts.length > 0 ? refusalsOf(nodes, change.before, settings.severity) : [];
      const told = earlier ? impacts.map((each) => asInvalidAlready(each, earlier)) : impacts;
      for (const [key, impact] of new Map(
        told.map((each) => [`${each.coordinate}\0${each.code}\0${each.message}`, each]),
      )) {
        if (!met.has(key)) met.set(key, { ...impact, operations: [] });
        met.get(key)!.operations.push(...listed);
      }
    }

    const report = new Report();
    for (const key of [...met.keys()].sort(compareCodeUnits)) {
      const { code, coordinate, message, operations } = met.get(key)!;
      const details: Usage = { coordinate, operations: operations.sort(byNameAndManifest) };
      const place = placeOfEntry(resolve(scope.cwd, operations[0]!.manifest), operations[0]!.id);
      const problem = { code, place, message: coordinate ? `${coordinate}: ${message}` : message, details };
      if (code === 'risky-change' || code === 'invalid-shipped-operation') report.add([problem], 'warn', settings);
      else report.errors.push(problem);
    }
    return {
      ...report,
      files: files.length,
      operations: texts.size,
      deprecated: Array.from(deprecated, ([coordinate, operations]) => ({
        coordinate,
        operations: operations.sort(byNameAndManifest),
      })),
    };
  });
}

function asInvalidAlready({ coordinate, message }: Impact, { code }: Impact): Impact {
  const advice = isInEveryServer(code)
    ? ''
    : ` If your server lacks that rule, set "${code}" to "off" in the option "severity".`;
  return {
    code: 'invalid-shipped-operation',
    coordinate,
    message: `${message} The schema in production refuses this operation already, by the rule ${code}.${advice}`,
  };
}

function byNameAndManifest(a: ListedOperation, b: ListedOperation): number {
  return (
    compareCodeUnits(a.name ?? '', b.name ?? '') ||
    compareCodeUnits(a.manifest, b.manifest) ||
    compareCodeUnits(String(a.id), String(b.id))
  );
}

/** A check of no manifest would pass whatever the schema is, so each operand has to match one. */
function findManifests({ cwd, globs }: SourceScope): string[] {
  const wanted = globs.filter((glob) => !isExclusion(glob));
  if (wanted.length === 0) throw new UsageError('A manifest is required: a file, a folder or a glob.');
  const excluded = new Set(findFiles({ cwd, patterns: globs.filter(isExclusion).map((glob) => glob.slice(1)) }));
  const files = wanted.flatMap((glob) => {
    const path = pathFrom(cwd, glob);
    const found = tryStat(path) ? manifestFilesAt(path) : findFiles({ cwd, patterns: [glob] });
    if (found.length === 0) throw new UsageError(`No manifest matches ${glob}`);
    return found;
  });
  return [...new Set(files)].filter((file) => !excluded.has(file));
}

function loadGiven(given: string | readonly string[], cwd: string, settings: Settings): GraphQLSchema {
  try {
    return loadSchema({ cwd, patterns: [given].flat() }, { ...settings, configFile: undefined }, () => {});
  } catch (error) {
    throw error instanceof OptionsError ? new UsageError(error.reason) : error;
  }
}

/** Releases share most of their operations, so each text is judged once. */
function entriesByText(files: readonly string[], scope: SourceScope) {
  const ids = new IdRegistry();
  const texts = new Map<string, (ManifestEntry & { file: string; manifest: string })[]>();
  for (const file of withProgress(files, scope)) {
    const manifest = shortPath(scope.cwd, file);
    for (const entry of readManifest(file).entries) {
      ids.claim({ ...entry, id: withoutPrefix(String(entry.id)) }, () => placeOfEntry(file, entry.id));
      append(texts, entry.text, { ...entry, file, manifest });
    }
  }
  return texts;
}
