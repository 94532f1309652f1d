import { resolve } from 'node:path';
import { uniqueProblems, type Problem } from '../diagnostics/problem';
import { isFile } from '../disk/stat';
import { hasContent, writeIfChanged } from '../disk/write';
import { withPersist } from '../options/settings';
import { MANIFEST_FORMATS, type ManifestFormat } from '../persist/manifest';
import { analyse } from '../project/analyse';
import { EXIT, UsageError, type Command } from './Command';
import { ManifestBuilder } from './ManifestBuilder';
import { count, printProblems, shortPath } from './report';
import { findSources, forEachFile, projectSettings } from './sources';

export const manifest: Command = {
  summary: 'Write the manifest of persisted operations.',
  flags: {
    out: { argument: 'FILE', description: 'Where to write it. Required.' },
    format: { choices: MANIFEST_FORMATS, description: 'Default: the option persist.format, or flat.' },
    merge: { description: 'Keep the entries that are in FILE already.' },
    check: { description: 'Write nothing, and fail if FILE is out of date.' },
  },

  run(globs, flags) {
    if (typeof flags.out !== 'string' || !flags.out) throw new UsageError('--out FILE is required.');
    const out = resolve(flags.out);
    const files = findSources(globs, 'all');
    const { builder, format, errors } = collect(files, flags.format as ManifestFormat | undefined);
    if (errors.length > 0) {
      printProblems('error', errors);
      console.error(`${count(errors.length, 'error')}. ${shortPath(out)} was not written.`);
      return EXIT.problems;
    }

    if (format === 'apollo') builder.assertUniqueNames();
    const current = builder.size;
    if (flags.merge && isFile(out)) builder.addManifest(out);
    const content = builder.print(format);
    const older = builder.size > current ? `, and ${builder.size - current} kept from before` : '';
    const summary = `${count(current, 'operation')} from ${count(files.length, 'file')}${older}`;
    if (flags.check && !hasContent(out, content)) {
      console.error(`${shortPath(out)} is out of date: there are ${summary}.`);
      return EXIT.problems;
    }
    console.log(
      writeIfChanged(out, content)
        ? `Wrote ${shortPath(out)}: ${summary}.`
        : `${shortPath(out)} is up to date: ${summary}.`,
    );
    return EXIT.fine;
  },
};

function collect(files: readonly string[], chosen: ManifestFormat | undefined) {
  const builder = new ManifestBuilder();
  const errors: Problem[] = [];
  const configured = new Set<ManifestFormat>();
  const failures = forEachFile(files, (file, { settings, isMacroOnly }) => {
    const analysis = analyse(file, { settings: withPersist(settings, chosen), isMacroOnly });
    errors.push(...analysis.errors);
    if (settings.persist && analysis.documents.length > 0) configured.add(settings.persist.value.format);
    analysis.documents.forEach((document) => builder.add(document));
  });

  const format = chosen ?? [...configured][0] ?? projectSettings().persist?.value.format ?? 'flat';
  const other = [...configured].find((each) => each !== format);
  if (chosen && other) {
    console.error(`Warning: the build uses the format "${other}", so its ids differ from those in this manifest.`);
  }
  return { builder, format, errors: uniqueProblems([...errors, ...failures]) };
}
