import { formatPlace } from '../diagnostics/place';
import { uniqueProblems, type Problem } from '../diagnostics/problem';
import { Report } from '../diagnostics/Report';
import { pathFrom } from '../disk/paths';
import { hasGraphqlEnding } from '../options/settings';
import { analyse, type Analysis, type Build } from './analyse';
import { BundledOperations } from './BundledOperations';
import { withImporters, type TracedProblem } from './exclusions';
import { missedOperations, unreadOperations, withoutIgnored } from './missedOperations';
import { buildOf, unloadedConfigs, type SourceScope } from './scope';
import { findSources, forEachReached } from './sources';

export interface Survey {
  readonly files: readonly string[];
  readonly errors: readonly Problem[];
  /** Those of `errors` that a build would meet. It never compiles a GraphQL file that no script imports. */
  readonly buildErrors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly kept: readonly Problem[];
  /** Why operations have no ids, also where that is ignored or turned off. */
  readonly missed: readonly Problem[];
  readonly bundled: BundledOperations;
}

interface SurveyVisitor {
  /** The build to analyse a file with, if not its own. */
  adjust?(build: Build): Build;
  /** Hears of each file, and may add to the report. */
  visit(file: string, analysis: Analysis, build: Build, report: Report): void;
}

/** Analyses the sources and all that they import. `check` and `manifest` see a project through this alone. */
export function survey(scope: SourceScope, { adjust = (build) => build, visit }: SurveyVisitor): Survey {
  const sources = findSources(scope, 'all');
  const report = new Report();
  const errors: TracedProblem[] = report.errors;
  const buildErrors: Problem[] = [];
  const kept: Problem[] = [];
  const bundled = new BundledOperations();
  const isListed = (folder: string) => scope.globs.some((glob) => pathFrom(scope.cwd, glob) === folder);

  const missed: Problem[] = [];
  function addMissed(problems: readonly Problem[], { settings }: Build): void {
    missed.push(...problems);
    report.add(withoutIgnored(problems), 'warn', settings);
  }

  for (const file of sources.unread) addMissed(unreadOperations(file), buildOf(file, scope));
  const reached = forEachReached(scope, sources, (file, build, code) => {
    const analysis = analyse(file, adjust(build), { code });
    const isScript = !hasGraphqlEnding(file, build.settings);
    if (isScript) bundled.addScript(file, analysis, build.settings);
    const inputOf = isScript ? undefined : bundled.addGraphqlFile(file, analysis);
    // The generator finds the fragments that its input spreads.
    const ownErrors = analysis.errors.filter((each) => !inputOf || each.code !== 'known-fragment-names');
    if (isScript || bundled.isImported(file)) buildErrors.push(...ownErrors);
    errors.push(...ownErrors.map((each) => ({ ...each, compiledFile: file })));
    report.warnings.push(...analysis.warnings.filter((each) => !inputOf || each.code !== 'known-fragment-names'));
    if (inputOf === 'documents') return;
    kept.push(...analysis.kept);
    missed.push(...analysis.warnings.filter(({ withoutId }) => withoutId));
    addMissed(missedOperations(analysis, adjust(build), build.entry ? undefined : isListed), build);
    visit(file, analysis, build, report);
  });

  const stillHolds = (each: Problem) => bundled.stillHolds(each);
  const allErrors = uniqueProblems(
    withImporters([...errors, ...reached.errors].filter(stillHolds), reached.files, scope.cwd),
  );
  // A module that is not found can give an error and a warning at one place.
  const notFound = new Set(allErrors.flatMap(({ place, missing }) => (missing ? formatPlace(place) : [])));
  const warnings = [...unloadedConfigs(scope).values(), ...report.warnings];
  return {
    files: reached.files,
    errors: allErrors,
    buildErrors: uniqueProblems(buildErrors),
    warnings: uniqueProblems(warnings).filter((each) => stillHolds(each) && !notFound.has(formatPlace(each.place))),
    kept: uniqueProblems(kept),
    missed: uniqueProblems(missed).filter(stillHolds),
    bundled,
  };
}
