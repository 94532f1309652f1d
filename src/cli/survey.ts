import { uniqueProblems, type Problem } from '../diagnostics/problem';
import { tagsInText } from '../find/lookalikes';
import { readScriptText } from '../javascript/parseScript';
import { hasGraphqlEnding } from '../options/settings';
import { analyse, type Analysis, type Build } from '../project/analyse';
import { unseenOperations } from '../project/unseen';
import { Reach } from './Reach';
import { findSources, forEachReached, type SourceScope } from './sources';

export interface Survey {
  readonly files: readonly string[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly kept: readonly Problem[];
  readonly reach: Reach;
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
  const errors: Problem[] = [];
  const kept: Problem[] = [];
  const warnings = sources.unread.flatMap((file) => tagsInText(file, readScriptText(file)));
  const reach = new Reach();
  const reached = forEachReached(scope, sources, (file, build, code) => {
    const analysis = analyse(file, adjust(build), { code });
    if (!hasGraphqlEnding(file, build.settings)) reach.addScript(file, analysis, build.settings);
    else if (reach.addGraphqlFile(file, analysis)) {
      return void errors.push(...analysis.errors.filter(({ message }) => !message.startsWith('Unknown fragment')));
    }
    errors.push(...analysis.errors);
    kept.push(...analysis.kept);
    warnings.push(...analysis.warnings, ...unseenOperations(analysis, adjust(build)));
    const added = visit(file, analysis, build);
    errors.push(...(added.errors ?? []));
    warnings.push(...(added.warnings ?? []));
  });
  return {
    files: reached.files,
    errors: uniqueProblems([...errors, ...reached.errors]),
    warnings: uniqueProblems(warnings).filter((each) => reach.stillHolds(each)),
    reach,
    kept: uniqueProblems(kept),
  };
}
