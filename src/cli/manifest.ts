import { startOfFile } from '../diagnostics/place';
import { CompileError, fail, type Problem } from '../diagnostics/problem';
import { readBytes } from '../disk/FileCache';
import { withLock } from '../disk/lock';
import { pathFrom } from '../disk/paths';
import { tryStat } from '../disk/stat';
import { hasContent, writeIfChanged } from '../disk/write';
import { ManifestBuilder } from '../manifest/ManifestBuilder';
import { withPersist, type Settings } from '../options/settings';
import { parseEntry } from '../persist/lookup';
import { MANIFEST_FORMATS, readManifest, type Manifest, type ManifestFormat } from '../persist/manifest';
import { noPersistInSight } from '../project/missedOperations';
import { projectSettings, type SourceScope } from '../project/scope';
import { warnIfBelowProject } from '../project/setupNotices';
import { survey } from '../project/survey';
import { count } from '../util/count';
import { memoize } from '../util/memoize';
import { EXIT, STRICT_FLAG, UsageError, type Command, type Flags } from './Command';
import { printProblems } from './printProblems';
import { shortPath } from './report';

export const manifest: Command = {
  summary: 'Write the manifest of persisted operations.',
  flags: {
    out: { argument: 'FILE', description: 'Where to write it. Required.' },
    format: { choices: MANIFEST_FORMATS, description: 'Default: the option persist.format, or flat.' },
    merge: { description: 'Keep the entries that are in FILE already, and its format.' },
    check: { description: 'Write nothing, and fail if FILE is out of date.' },
    strict: STRICT_FLAG,
  },

  run(scope, flags) {
    if (typeof flags.out !== 'string' || !flags.out) throw new UsageError('--out FILE is required.');
    const out = pathFrom(scope.cwd, flags.out);
    warnIfBelowProject(scope);
    const chosen = flags.format as ManifestFormat | undefined;
    const fallback =
      projectSettings(scope).persist?.value.format ?? (flags.merge ? existing(out)?.format : undefined) ?? 'flat';
    const { builder, format, files, errors, ...found } = collect(scope, chosen, fallback);
    if (format === 'apollo' && errors.length === 0) builder.assertUniqueNames();
    const warnings = [...found.warnings, ...builder.warnings];
    printProblems({ warning: warnings, error: errors });
    for (const note of found.notes) console.error(note);
    if (errors.length > 0 || (flags.strict && warnings.length > 0)) {
      const cause =
        errors.length > 0 ? count(errors.length, 'error') : `${count(warnings.length, 'warning')} under --strict`;
      console.error(`${cause}. ${shortPath(out)} was not written.`);
      return EXIT.problems;
    }
    const finish = () => update(out, builder, format, files.length, flags);
    return flags.check ? finish() : withLock(out, finish);
  },
};

function collect(scope: SourceScope, chosen: ManifestFormat | undefined, fallback: ManifestFormat) {
  const builder = new ManifestBuilder();
  const configured = new Set<ManifestFormat>();
  const unconfigured = new Set<string | undefined>();
  const persisting = memoize((settings: Settings) =>
    withPersist(settings, chosen ?? settings.persist?.value.format ?? fallback),
  );
  const found = survey(scope, {
    adjust: (build) => ({ ...build, settings: persisting(build.settings) }),
    visit(file, { documents, optional }, { settings: { persist, configFile } }) {
      documents.forEach((document) => builder.add(document, optional.has(document)));
      if (!documents.some(({ persisted }) => persisted)) return {};
      const warnings: Problem[] = [];
      const format = persist?.value.format;
      if (!format && !unconfigured.has(configFile)) warnings.push(noPersistInSight(file));
      if (format && chosen && format !== chosen && !configured.has(format)) {
        const message = `The build uses the format "${format}", so its ids differ from those in this manifest.`;
        warnings.push({ place: startOfFile(configFile ?? file), message });
      }
      if (format) configured.add(format);
      else unconfigured.add(configFile);
      return { warnings };
    },
  });
  const unbundled = found.reach.unbundled();
  // With no script in sight, the files may well be meant for another project.
  const isSure = found.reach.hasScripts;
  return {
    ...found,
    warnings: [...found.warnings, ...(unbundled && isSure ? [unbundled] : [])],
    notes: unbundled && !isSure ? [unbundled.message] : [],
    builder,
    format: chosen ?? [...configured][0] ?? fallback,
  };
}

/** Undefined if there is nothing to lose. Anything but a manifest is an error, since it would be overwritten. */
function existing(out: string): Manifest | undefined {
  const stats = tryStat(out);
  if (stats?.isDirectory()) fail(startOfFile(out), 'This is a folder. Give --out the name of a file.');
  if (!stats?.size) return undefined;
  // Outside the `try`, since a file that cannot be read now must not be called broken.
  readBytes(out);
  try {
    const found = readManifest(out);
    // A file of translations such as "{count} items" has the shape of a manifest too.
    found.entries.slice(0, 10).forEach((entry) => parseEntry(entry, out));
    return found.entries.length ? found : undefined;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const [problem] = error.problems;
    fail(problem!.place, `${problem!.message} The file is left as it is. Mend it, delete it, or choose another --out.`);
  }
}

function update(out: string, builder: ManifestBuilder, format: ManifestFormat, files: number, flags: Flags): number {
  const old = existing(out);
  const oldIds = new Set(old?.entries.map(({ id }) => String(id)));
  const current = builder.size;
  if (old && current === 0 && !flags.merge) {
    fail(
      startOfFile(out),
      `No operation was found, so the ${count(oldIds.size, 'id')} in this manifest would be lost. Check the globs, or delete it.`,
    );
  }
  if (old && flags.merge && flags.format && flags.format !== old.format) {
    fail(startOfFile(out), `This manifest has the format "${old.format}", and --merge keeps it. Leave out --format.`);
  }
  if (old && flags.merge) builder.addManifest(out);
  const content = builder.print(old && flags.merge ? old.format : format);

  const older = builder.size > current ? `, and ${builder.size - current} kept from before` : '';
  const summary = `${count(current, 'operation')} from ${count(files, 'file')}${older}`;
  const added = builder.ids.filter((id) => !oldIds.has(id)).length;
  const changes = `${count(added, 'id')} added, ${oldIds.size - (builder.size - added)} removed`;
  if (flags.check && !hasContent(out, content)) {
    console.error(`${shortPath(out)} is out of date: there are ${summary}. ${changes}.`);
    return EXIT.problems;
  }
  console.log(
    writeIfChanged(out, content)
      ? `Wrote ${shortPath(out)}: ${summary}. ${changes}.`
      : `${shortPath(out)} is up to date: ${summary}.`,
  );
  return EXIT.fine;
}
