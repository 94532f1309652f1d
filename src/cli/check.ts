import { wrongAnnotations } from '../check/annotations';
import { NameRegistry, twinForUrql } from '../check/NameRegistry';
import type { FinalDocument } from '../compile/FinalDocument';
import type { Problem } from '../diagnostics/problem';
import { ManifestBuilder } from '../manifest/ManifestBuilder';
import { warnIfBelowProject } from '../project/setupNotices';
import { survey } from '../project/survey';
import { count } from '../util/count';
import { EXIT, STRICT_FLAG, type Command } from './Command';
import { printProblems } from './printProblems';
import { withShortPaths } from './report';

export const check: Command = {
  summary: 'Report every error, names reused with different bodies, and what is left to run time.',
  flags: {
    json: { description: 'Print the report as JSON.' },
    strict: STRICT_FLAG,
    'allow-reused-names': { description: 'Let two different operations or fragments have one name.' },
  },

  run(scope, flags) {
    warnIfBelowProject(scope);
    const names = flags['allow-reused-names'] ? undefined : new NameRegistry();
    const ids = new ManifestBuilder();
    const byId = new Map<string, FinalDocument>();
    const { files, errors, warnings, kept } = survey(scope, {
      visit(file, { documents, optional, plan }, { settings }) {
        documents.forEach((document) => ids.add(document, optional.has(document)));
        const clashes = documents.flatMap((document) =>
          document.definitions.flatMap((each) => names?.add(each, optional.has(document)) ?? []),
        );
        return {
          errors: [...clashes.filter(({ isOptional }) => !isOptional), ...(plan ? wrongAnnotations(plan) : [])],
          warnings: [
            ...clashes.filter(({ isOptional }) => isOptional),
            ...documents.flatMap((each) => twinForUrql(each, byId, file, settings)),
          ],
        };
      },
    });

    if (flags.json) {
      const report = {
        files: files.length,
        errors: errors.map(toJson),
        warnings: warnings.map(toJson),
        kept: kept.map(toJson),
      };
      console.log(JSON.stringify(report, null, 2));
    } else {
      printProblems({ kept, warning: warnings, error: errors });
      const counts = `${count(errors.length, 'error')}, ${count(warnings.length, 'warning')}, ${count(kept.length, 'tag')} left to run time`;
      console.log(`Checked ${count(files.length, 'file')}: ${counts}.`);
    }
    return errors.length > 0 || (flags.strict && warnings.length > 0) ? EXIT.problems : EXIT.fine;
  },
};

function toJson(problem: Problem): object {
  const { place, message, related } = withShortPaths(problem);
  return {
    file: place.file,
    line: place.line,
    column: place.column,
    message,
    related: related?.length ? problem.related!.map(toJson) : undefined,
  };
}
