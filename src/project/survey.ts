import { formatPlace } from '../diagnostics/place';
import { uniqueProblems, type Problem } from '../diagnostics/problem';
import type { Report } from '../diagnostics/Report';
import { pathFrom } from '../disk/paths';
import { hasGraphqlEnding } from '../options/settings';
import { analyse, type Analysis, type Build } from './analyse';
import { BundledOperations } from './BundledOperations';
import { withImporters, type TracedProblem } from './exclusions';
import { missedOperations, unreadOperations } from './missedOperations';
import { unloadedConfigs, type SourceScope } from './scope';
import { findSources, forEachReached } from './sources';

export interface Survey {
  readonly files: readonly string[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly kept: readonly Problem[];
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
  const report = unreadOperations(sources, scope);
  const errors: TracedProblem[] = report.errors;
  const kept: Problem[] = [];
  const bundled = new BundledOperations();
  const isListed = (folder: string) => scope.globs.some((glob) => pathFrom(scope.cwd, glob) === folder);

  const reached = forEachReached(scope, sources, (file, build, code) => {
    const analysis = analyse(file, adjust(build), { code });
    if (!hasGraphqlEnding(file, build.settings)) bundled.addScript(file, analysis, build.settings);
    else if (bundled.addGraphqlFile(file, analysis)) {
      return void errors.push(...analysis.errors.filter((each) => each.code !== 'known-fragment-names'));
    }
    errors.push(...analysis.errors.map((each) => ({ ...each, compiledFile: file })));
    kept.push(...analysis.kept);
    report.warnings.push(...analysis.warnings);
    report.add(missedOperations(analysis, adjust(build), build.entry ? undefined : isListed), 'warn', build.settings);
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
    warnings: uniqueProblems(warnings).filter((each) => stillHolds(each) && !notFound.has(formatPlace(each.place))),
    kept: uniqueProblems(kept),
    bundled,
  };
}
