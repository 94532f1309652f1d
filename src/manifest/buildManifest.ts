import type * as Refusals from '../compat/refusalsOf';
import { startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { Report } from '../diagnostics/Report';
import { UsageError } from '../diagnostics/UsageError';
import { withLock } from '../disk/lock';
import { pathFrom, shortPath } from '../disk/paths';
import { hasContent, writeIfChanged } from '../disk/write';
import { nameOperation } from '../find/ignoredOperations';
import type * as LoadSchema from '../schema/loadSchema';
import type { Settings } from '../options/settings';
import { operationOfEntry } from '../persist/lookup';
import { placeOfEntry, type ManifestEntry } from '../persist/manifest';
import { sortedByName } from '../persist/printManifest';
import { resultOf } from '../project/CommandResult';
import type { CommandResult, ManifestData, ManifestFlags } from '../project/commandTypes';
import { projectSettings, type SourceScope } from '../project/scope';
import { belowProjectNotices, setupNotices } from '../project/setupNotices';
import { collectOperations } from './collectOperations';
import { describeChanges, existingManifest, nextManifest } from './manifestFile';

/** Lists the project's operations, and brings the file `out` up to date. */
export function buildManifest(scope: SourceScope, flags: ManifestFlags): ManifestData & CommandResult {
  if (!flags.out && (flags.merge || flags.check)) throw new UsageError('"merge" and "check" need "out".');
  return resultOf<ManifestData>(scope, { files: 0, operations: [], withoutId: [], written: false }, () => {
    const out = flags.out && pathFrom(scope.cwd, flags.out);
    const notices = [...setupNotices(scope), ...belowProjectNotices(scope)];
    const fallback =
      projectSettings(scope).persist?.value.format ?? (out && flags.merge && existingManifest(out)?.format);
    const collected = collectOperations(scope, flags.format, fallback || 'flat');
    const { builder, errors, warnings } = collected;
    const found = {
      files: collected.files.length,
      operations: sortedByName(builder.entries).map(({ id, name, text }) => ({ id, name, text })),
      withoutId: collected.withoutId.map(({ name, place: { file, line }, reason }) => ({
        name,
        file: shortPath(scope.cwd, file),
        line,
        reason,
      })),
      written: false,
      errors,
      warnings,
      notices: [...notices, ...collected.notices],
      ok: errors.length === 0 && !(flags.strict && warnings.some(({ withoutId }) => withoutId)),
    };
    if (!out || !found.ok) return found;

    const update = () => {
      const { content, changes, kept } = nextManifest(out, collected, flags);
      const settings = projectSettings(scope);
      const report = new Report().add(refusedEntries(kept, out, settings), 'warn', settings);
      if (flags.check && !hasContent(out, content)) {
        const message = `${shortPath(scope.cwd, out)} is out of date: ${describeChanges(changes)}.`;
        report.errors.push({ code: 'out-of-date', place: startOfFile(out), message });
      }
      const written = !flags.check && report.errors.length === 0 && writeIfChanged(out, content);
      return { ...found, changes, written, errors: report.errors, warnings: [...warnings, ...report.warnings] };
    };
    return resultOf<ManifestData>(scope, found, () => (flags.check ? update() : withLock(out, update)));
  });
}

/** Warnings of the kept operations that the schema no longer runs. */
function refusedEntries(kept: readonly ManifestEntry[], file: string, settings: Settings): Problem[] {
  if (kept.length === 0 || !settings.schema) return [];
  const { loadSchema } = require('../schema/loadSchema') as typeof LoadSchema;
  const { refusalsOf } = require('../compat/refusalsOf') as typeof Refusals;
  const schema = loadSchema(settings.schema, settings, () => {});
  return kept.flatMap((entry): Problem | [] => {
    const { nodes, operation } = operationOfEntry(entry, file);
    const [refusal] = refusalsOf(nodes, schema, settings.severity);
    if (!refusal) return [];
    const message = `${nameOperation(operation.name?.value)} is kept for shipped clients, and the schema refuses it: ${refusal.message}`;
    return {
      code: 'invalid-shipped-operation',
      place: { ...placeOfEntry(file, entry.id), fileText: undefined },
      message,
    };
  });
}
