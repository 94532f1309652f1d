import type { Place } from '../diagnostics/place';
import { uniqueProblems, type Problem, theOtherOne } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { analyse } from '../project/analyse';
import { EXIT, type Command } from './Command';
import { ManifestBuilder } from './ManifestBuilder';
import { count, printProblems, withShortPaths } from './report';
import { findSources, forEachFile } from './sources';

export const check: Command = {
  summary: 'Report every error, names reused with different bodies, and tags left to run time.',
  flags: { json: { description: 'Print the report as JSON.' } },

  run(globs, { json }) {
    const files = findSources(globs, 'all');
    const found = { errors: [] as Problem[], warnings: [] as Problem[], kept: [] as Problem[] };
    const names = new NameRegistry();
    const ids = new ManifestBuilder();
    const failures = forEachFile(files, (file, build) => {
      const { documents, errors, warnings, kept } = analyse(file, build);
      const clashes = documents.flatMap((document) =>
        document.definitions.flatMap((definition) => names.add(definition) ?? []),
      );
      found.errors.push(...errors, ...clashes);
      found.warnings.push(...warnings);
      found.kept.push(...kept);
      documents.forEach((document) => ids.add(document));
    });

    const [errors, warnings, kept] = [[...found.errors, ...failures], found.warnings, found.kept].map(
      uniqueProblems,
    ) as [Problem[], Problem[], Problem[]];
    if (json) {
      console.log(
        JSON.stringify(
          { files: files.length, errors: errors.map(toJson), warnings: warnings.map(toJson), kept: kept.map(toJson) },
          null,
          2,
        ),
      );
    } else {
      printProblems('kept', kept);
      printProblems('warning', warnings);
      printProblems('error', errors);
      const tally = `${count(errors.length, 'error')}, ${count(warnings.length, 'warning')}, ${count(kept.length, 'tag')} left to run time`;
      console.log(`Checked ${count(files.length, 'file')}: ${tally}.`);
    }
    return errors.length > 0 ? EXIT.problems : EXIT.fine;
  },
};

/** Caches, fragment registries and server logs all take a name to mean one thing. */
class NameRegistry {
  private readonly firsts = new Map<string, { body: string; place: Place }>();

  add(definition: Definition): Problem | undefined {
    const { name, isExecutable, isFragment } = definition;
    if (!isExecutable || name === undefined) return undefined;
    const label = `${isFragment ? 'fragment' : 'operation'} name "${name}"`;
    const first = this.firsts.get(label);
    if (!first) this.firsts.set(label, { body: definition.canonical, place: definition.place() });
    if (!first || first.body === definition.canonical) return undefined;
    const related = theOtherOne(first.place);
    return { place: definition.place(), message: `The ${label} is used for two different bodies.`, related };
  }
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
