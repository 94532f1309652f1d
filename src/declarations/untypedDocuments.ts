import type { SiteResult } from '../compile/compileSite';
import type { Problem } from '../diagnostics/problem';
import { dialectOf } from '../dialects/index';
import { bringsTypes } from '../dialects/signs';
import { isMacroSite } from '../find/sites';
import { Path } from '../javascript/Path';
import { operationsOf } from '../link/documents';
import type { Settings } from '../options/settings';
import type { Analysis } from '../project/analyse';
import { missedOperations } from '../project/missedOperations';

/** The documents of a script that get no types. `settings` are the project's own, with all its dialects. */
export function untypedDocuments(
  analysis: Analysis,
  settings: Settings,
): { warnings: Problem[]; passedOver: string[] } {
  const { plan, kept } = analysis;
  if (!plan) return { warnings: [], passedOver: [] };
  const { script, results, compilation } = plan;
  const ignored = new Set(results.flatMap((result) => (result.kind === 'kept' ? result.kept : [])));
  const incomplete = kept
    .filter((problem) => !ignored.has(problem))
    .map(({ place, lack }) => ({
      place,
      lack,
      message: 'This value is not known at build time, so its tag gets no types.',
    }));

  // TypeScript finds the type of a macro's call by its text, so that needs no name.
  const isAnonymous = (result: SiteResult) =>
    result.kind === 'tag' &&
    !(isMacroSite(result.site) && result.site.path.is('CallExpression')) &&
    operationsOf(result.document).some(({ name }) => name === undefined);
  const context = { settings, modules: compilation.modules };
  const isTypedElsewhere = (call: Path) => {
    const dialect = dialectOf(call, context);
    return dialect !== undefined && bringsTypes(dialect);
  };
  return {
    warnings: [
      ...incomplete,
      ...compilation.leftOut,
      ...missedOperations(analysis, { settings: { ...settings, persist: undefined } }),
    ],
    passedOver: [
      ...Array.from(ignored, () => 'ignored'),
      ...results.filter(isAnonymous).map(() => 'with no name'),
      ...script.index.calls.filter(isTypedElsewhere).map(() => 'typed by Code Generator or gql.tada'),
    ],
  };
}
