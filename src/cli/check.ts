import type { FinalDocument } from '../compile/FinalDocument';
import { placeOfUrql } from '../compile/numericIds';
import type { Place } from '../diagnostics/place';
import { theOtherOne, type Problem } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { operationsOf } from '../link/documents';
import type { Settings } from '../options/settings';
import { matchingKey } from '../persist/storedText';
import { wrongAnnotations } from '../project/annotations';
import { EXIT, STRICT_FLAG, type Command } from './Command';
import { ManifestBuilder } from './ManifestBuilder';
import { count, printProblems, withShortPaths } from './report';
import { survey } from './survey';

export const check: Command = {
  summary: 'Report every error, names reused with different bodies, and what is left to run time.',
  flags: {
    json: { description: 'Print the report as JSON.' },
    strict: STRICT_FLAG,
    'allow-reused-names': { description: 'Let two different operations or fragments have one name.' },
  },

  run(globs, flags) {
    const names = flags['allow-reused-names'] ? undefined : new NameRegistry();
    const ids = new ManifestBuilder();
    const byId = new Map<string, FinalDocument>();
    const { files, errors, warnings, kept } = survey(globs, {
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
      printProblems('kept', kept);
      printProblems('warning', warnings);
      printProblems('error', errors);
      const tally = `${count(errors.length, 'error')}, ${count(warnings.length, 'warning')}, ${count(kept.length, 'tag')} left to run time`;
      console.log(`Checked ${count(files.length, 'file')}: ${tally}.`);
    }
    return errors.length > 0 || (flags.strict && warnings.length > 0) ? EXIT.problems : EXIT.fine;
  },
};

/** Caches, fragment registries and server logs all take a name to mean one thing. */
class NameRegistry {
  private readonly firsts = new Map<string, { body: string; place: Place; isOptional: boolean }>();

  add(definition: Definition, isOptional: boolean): (Problem & { isOptional: boolean }) | undefined {
    const { name, isExecutable, isFragment } = definition;
    if (!isExecutable || name === undefined) return undefined;
    const label = `${isFragment ? 'fragment' : 'operation'} name "${name}"`;
    const first = this.firsts.get(label);
    if (!first || (first.isOptional && !isOptional)) {
      this.firsts.set(label, { body: definition.canonical, place: definition.place(), isOptional });
    }
    if (!first || first.body === definition.canonical) return undefined;
    const message = `The ${label} is used for two different bodies. Rename one, or pass --allow-reused-names.`;
    return {
      place: definition.place(),
      message,
      related: theOtherOne(first.place),
      isOptional: isOptional || first.isOptional,
    };
  }
}

/** Two documents that differ only in what the client handles have one id, and urql takes that for their identity. */
function twinForUrql(
  document: FinalDocument,
  byId: Map<string, FinalDocument>,
  file: string,
  { persist }: Settings,
): Problem[] {
  if (!document.persisted) return [];
  const id = String(document.persisted.id);
  const first = byId.get(id) ?? document;
  byId.set(id, first);
  if (first === document || matchingKey(first.definitions) === matchingKey(document.definitions)) return [];
  if (persist?.value.client !== 'urql' && !placeOfUrql(file)) return [];
  const message =
    'These two operations have one id, since the server gets the same text. urql would take one for the other. Give them different names.';
  return [
    { place: operationsOf(document)[0]!.place(), message, related: theOtherOne(operationsOf(first)[0]!.place()) },
  ];
}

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
