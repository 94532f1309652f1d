import { formatPlace } from '../diagnostics/place';
import { uniqueProblems, type Problem } from '../diagnostics/problem';
import { pathFrom } from '../disk/paths';
import { tagsInText } from '../find/uncompiledGraphql';
import { readScriptText } from '../javascript/parseScript';
import { hasGraphqlEnding } from '../options/settings';
import { analyse, type Analysis, type Build } from './analyse';
import { missedOperations } from './missedOperations';
import { withImporters, type TracedProblem } from './exclusions';
import { BundledOperations } from './BundledOperations';
import { unloadedConfigs, type SourceScope } from './scope';
import { findSources, forEachReached } from './sources';

export interface Survey {
  readonly files: readonly string[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly kept: readonly Problem[];
  readonly reach: BundledOperations;
}

interface Surveyor {
  /** The build to analyse a file with, if not its own. */
  adjust?(build: Build): Build;
  /** Hears of each file, and may add problems. */
  visit(file: string, analysis: Analysis, build: Build): Partial<Pick<Survey, 'errors' | 'warnings'>>;
}

/** Analyses the sources and all that they import. `check` and `manifest` see a project through this alone. */
export function survey(scope: SourceScope, { adjust = (build) => build, visit }: Surveyor): Survey {
  const sources = findSources(scope, 'all');
  const errors: TracedProblem[] = [];
  const kept: Problem[] = [];
  const warnings = sources.unread.flatMap((file) => tagsInText(file, readScriptText(file)));
  const reach = new BundledOperations();
  const isListed = (folder: string) => scope.globs.some((glob) => pathFrom(scope.cwd, glob) === folder);
  const reached = forEachReached(scope, sources, (file, build, code) => {
    const analysis = analyse(file, adjust(build), { code });
    if (!hasGraphqlEnding(file, build.settings)) reach.addScript(file, analysis, build.settings);
    else if (reach.addGraphqlFile(file, analysis)) {
      return void errors.push(...analysis.errors.filter(({ message }) => !message.startsWith('Unknown fragment')));
    }
    errors.push(...analysis.errors.map((each) => ({ ...each, compiledFile: file })));
    kept.push(...analysis.kept);
    warnings.push(
      ...analysis.warnings,
      ...missedOperations(analysis, adjust(build), build.entry ? undefined : isListed),
    );
    const added = visit(file, analysis, build);
    errors.push(...(added.errors ?? []));
    warnings.push(...(added.warnings ?? []));
  });
  const allErrors = uniqueProblems(withImporters([...errors, ...reached.errors], reached.files));
  const lacking = new Set(allErrors.flatMap(({ place, lack }) => (lack ? formatPlace(place) : [])));
  const isNews = (each: Problem) => reach.stillHolds(each) && !lacking.has(formatPlace(each.place));
  return {
    files: reached.files,
    errors: allErrors,
    warnings: uniqueProblems([...unloadedConfigs(scope).values(), ...warnings]).filter(isNews),
    reach,
    kept: uniqueProblems(kept),
  };
}
