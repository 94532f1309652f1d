import { startOfFile } from '../diagnostics/place';
import { CompileError, fail } from '../diagnostics/problem';
import { tryStat } from '../disk/stat';
import { parseEntry } from '../persist/lookup';
import { readManifest, type Manifest, type ManifestEntry, type ManifestFormat } from '../persist/manifest';
import type { ManifestChanges } from '../project/commandTypes';
import { count } from '../util/count';
import type { CollectedOperations } from './collectOperations';

/** Undefined if there is nothing to lose. Anything but a manifest is an error, since it would be overwritten. */
export function existingManifest(file: string): Manifest | undefined {
  const stats = tryStat(file);
  if (stats?.isDirectory()) fail('file-access', startOfFile(file), 'This is a folder. Give --out the name of a file.');
  if (!stats?.size) return undefined;
  try {
    const found = readManifest(file);
    // A file of translations such as "{count} items" has the shape of a manifest too.
    found.entries.slice(0, 10).forEach((entry) => parseEntry(entry, file));
    return found.entries.length ? found : undefined;
  } catch (error) {
    const problem = error instanceof CompileError ? error.problems[0] : undefined;
    if (!problem || problem.code === 'file-access') throw error;
    fail(
      problem.code,
      problem.place,
      `${problem.message} The file is left as it is. Mend it, delete it, or choose another --out.`,
    );
  }
}

/** The text that `file` should have, and how that differs from what it has. */
export function nextManifest(
  file: string,
  { builder, format }: CollectedOperations,
  flags: { readonly merge?: boolean; readonly format?: ManifestFormat },
): { content: string; changes: ManifestChanges; kept: readonly ManifestEntry[] } {
  const old = existingManifest(file);
  const oldIds = new Set(old?.entries.map(({ id }) => String(id)));
  const current = builder.entries.length;
  if (old && current === 0 && !flags.merge) {
    const message = `No operation was found, so the ${count(oldIds.size, 'id')} in this manifest would be lost. Check the globs, or delete it.`;
    fail('would-overwrite', startOfFile(file), message);
  }
  if (old && flags.merge && flags.format && flags.format !== old.format) {
    const message = `This manifest has the format "${old.format}", and --merge keeps it. Leave out --format.`;
    fail('would-overwrite', startOfFile(file), message);
  }
  const kept = old && flags.merge ? builder.addManifest(file) : [];
  const { entries } = builder;
  const added = entries.filter(({ id }) => !oldIds.has(String(id))).length;
  return {
    content: builder.print(old && flags.merge ? old.format : format),
    changes: { added, removed: oldIds.size - (entries.length - added), kept: kept.length },
    kept,
  };
}

export function describeChanges({ added, removed }: ManifestChanges): string {
  return `${count(added, 'id')} added, ${removed} removed`;
}
