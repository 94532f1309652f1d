import { buildManifest } from '../manifest/buildManifest';
import { describeChanges } from '../manifest/manifestFile';
import { MANIFEST_FORMATS } from '../persist/manifest';
import type { ManifestFlags } from '../project/commandTypes';
import { count } from '../util/count';
import type { Command } from './Command';

export const manifest: Command<ManifestFlags & { out: string }> = {
  summary: 'Write the manifest of persisted operations.',
  flags: {
    out: { argument: 'FILE', isRequired: true, description: 'Where to write it.' },
    format: { choices: MANIFEST_FORMATS, description: 'Default: the option persist.format, or flat.' },
    merge: { description: 'Keep the entries that are in FILE already, and its format.' },
    check: { description: 'Write nothing, and fail if FILE is out of date.' },
    strict: { description: 'Fail if an operation may lack its id.' },
  },
  run(scope, flags, terminal) {
    const result = buildManifest(scope, flags);
    const { ok, errors, warnings, files, operations, withoutId, changes, written } = result;
    const out = terminal.shortPath(flags.out);
    terminal.printProblems(result);
    if (withoutId.length > 0) {
      const lines = withoutId.map(
        ({ name, file, line, reason }) => `${name ?? '(anonymous)'} at ${file}:${line} [${reason}]`,
      );
      terminal.log(
        [`${count(withoutId.length, 'operation')} with no id:`, ...terminal.shorten(lines, 50)].join('\n  '),
      );
    }
    if (!changes) {
      const failing = warnings.filter((warning) => warning.withoutId);
      const cause =
        errors.length > 0 ? count(errors.length, 'error') : `${count(failing.length, 'warning')} under --strict`;
      terminal.warn(`${cause}. ${out} was not written.`);
    } else if (ok) {
      const older = changes.kept > 0 ? `, and ${changes.kept} kept from before` : '';
      const summary = `${count(operations.length, 'operation')} from ${count(files, 'file')}${older}`;
      terminal.log(
        written ? `Wrote ${out}: ${summary}. ${describeChanges(changes)}.` : `${out} is up to date: ${summary}.`,
      );
    }
    return ok;
  },
};
