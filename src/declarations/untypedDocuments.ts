import type { SiteResult } from '../compile/compileSite';
import { isRuleCode } from '../diagnostics/codes';
import type { Problem } from '../diagnostics/problem';
import { dialectOf } from '../dialects/index';
import { bringsTypes } from '../dialects/signs';
import { isMacroSite } from '../find/sites';
import { Path } from '../javascript/Path';
import { operationsOf } from '../link/documents';
import type { Settings } from '../options/settings';
import type { Analysis } from '../project/analyse';
import { missedOperations, withoutIgnored } from '../project/missedOperations';

interface Untyped {
  /** Why a document has no types, or has some that are `unknown`. */
  readonly warnings: readonly Problem[];
  /** Operations that we cannot read. The option `severity` has not been applied to these. */
  readonly missed: readonly Problem[];
  /** For each document that needs no warning, what it is. */
  readonly untyped: readonly string[];
}

/** The documents of a file that get no types. `settings` are the project's own, with all its dialects. */
export function untypedDocuments(analysis: Analysis, settings: Settings): Untyped {
  const { plan, kept } = analysis;
  const refused = analysis.warnings.filter(({ code }) => isRuleCode(code));
  if (!plan) return { warnings: refused, missed: [], untyped: [] };
  const { script, results, compilation } = plan;
  const ignored = new Set(results.flatMap((result) => (result.kind === 'kept' ? result.kept : [])));
  const incomplete = kept
    .filter((problem) => !ignored.has(problem))
    .map(({ code, place, missing }) => ({
      code,
      place,
      missing,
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
    warnings: [...refused, ...incomplete, ...compilation.skippedErrors],
    missed: withoutIgnored(missedOperations(analysis, { settings: { ...settings, persist: undefined } })),
    untyped: [
      ...Array.from(ignored, () => 'ignored'),
      ...results.filter(isAnonymous).map(() => 'with no name'),
      ...script.index.calls.filter(isTypedElsewhere).map(() => 'typed by Code Generator or gql.tada'),
    ],
  };
}
