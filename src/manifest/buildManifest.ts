import { startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { UsageError } from '../diagnostics/UsageError';
import { withLock } from '../disk/lock';
import { pathFrom, shortPath } from '../disk/paths';
import { hasContent, writeIfChanged } from '../disk/write';
import type { DocumentId, ManifestFormat } from '../persist/manifest';
import { sortedByName } from '../persist/printManifest';
import { resultOf, type CommandResult } from '../project/CommandResult';
import { projectSettings, type SourceScope } from '../project/scope';
import { belowProjectNotices, setupNotices } from '../project/setupNotices';
import { collectOperations } from './collectOperations';
import { describeChanges, existingManifest, nextManifest, type ManifestChanges } from './manifestFile';

export interface ManifestFlags {
  /** The file to write. Without it, nothing is written. */
  readonly out?: string;
  /** Overrides the option `persist.format`. */
  readonly format?: ManifestFormat;
  /** Keeps the entries that are in `out` already, and its format. */
  readonly merge?: boolean;
  /** Writes nothing, and fails if `out` is out of date. */
  readonly check?: boolean;
  /** A warning fails too, and then nothing is written. */
  readonly strict?: boolean;
}

export interface ManifestData {
  /** How many were read. */
  readonly files: number;
  /** Those of the sources, sorted by name and then by id. */
  readonly operations: readonly { id: DocumentId; name: string | undefined; text: string }[];
  /** Set once the operations have been compared with `out`. */
  readonly changes?: ManifestChanges;
  readonly written: boolean;
}

/** Lists the project's operations, and brings the file `out` up to date. */
export function buildManifest(scope: SourceScope, flags: ManifestFlags): ManifestData & CommandResult {
  if (!flags.out && (flags.merge || flags.check)) throw new UsageError('"merge" and "check" need "out".');
  return resultOf<ManifestData>(scope, { files: 0, operations: [], written: false }, () => {
    const out = flags.out && pathFrom(scope.cwd, flags.out);
    const notices = [...setupNotices(scope), ...belowProjectNotices(scope)];
    const fallback =
      projectSettings(scope).persist?.value.format ?? (out && flags.merge && existingManifest(out)?.format);
    const collected = collectOperations(scope, flags.format, fallback || 'flat');
    const { builder, format, errors } = collected;
    const warnings = [
      ...collected.warnings,
      ...(format === 'apollo' && errors.length === 0 ? builder.checkNames() : []),
    ];
    const found = {
      files: collected.files.length,
      operations: sortedByName(builder.entries).map(({ id, name, text }) => ({ id, name, text })),
      written: false,
      errors,
      warnings,
      notices: [...notices, ...collected.notices],
      ok: errors.length === 0 && !(flags.strict && warnings.length > 0),
    };
    if (!out || !found.ok) return found;

    const update = () => {
      const { content, changes } = nextManifest(out, collected, flags);
      if (!flags.check) return { ...found, changes, written: writeIfChanged(out, content) };
      const message = `${shortPath(scope.cwd, out)} is out of date: ${describeChanges(changes)}.`;
      const outdated: Problem[] = hasContent(out, content)
        ? []
        : [{ code: 'out-of-date', place: startOfFile(out), message }];
      return { ...found, changes, errors: outdated };
    };
    return resultOf<ManifestData>(scope, found, () => (flags.check ? update() : withLock(out, update)));
  });
}
