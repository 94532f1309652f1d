import { CompileError, type Problem } from '../diagnostics/problem';
import { Report } from '../diagnostics/Report';
import { asText } from '../evaluate/constantText';
import { isMacroSite } from '../find/sites';
import { findUncompiledGraphql, SILENCE, tagsInText } from '../find/uncompiledGraphql';
import { readScriptText } from '../javascript/parseScript';
import type { Path } from '../javascript/Path';
import { operationsOf } from '../link/documents';
import type { Analysis, Build } from './analyse';
import { buildOf, type SourceScope } from './scope';
import type { Sources } from './sources';

/** Warnings about the operations of a script that the build will give no id, or that we cannot see at all. */
export function missedOperations(
  { plan, kept }: Analysis,
  { settings, entry }: Build,
  isListed?: (folder: string) => boolean,
): Problem[] {
  if (!plan) return [];
  const { script, compilation, results } = plan;
  const { resolver, modules, evaluators } = compilation;
  function textOf(path: Path): string | undefined {
    try {
      return asText(evaluators.trusting.evaluate(path))?.text.body;
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  }
  const uncompiled = findUncompiledGraphql(script, { settings, resolver, modules, textOf, isListed });
  if (!settings.persist) return uncompiled;

  const withoutId = results.flatMap((result): Problem[] => {
    if (result.kind !== 'tag') return [];
    const [first, second] = operationsOf(result.document);
    if (first && result.document.reading?.kind === 'string') {
      return [{ code: 'string-operation', place: first.place(), message: STRING_HAS_NO_ID }];
    }
    if (second) {
      return [
        {
          code: 'several-operations',
          place: second.place(),
          message: 'A tag with several operations has no id. Give each its own tag.',
        },
      ];
    }
    return first && entry === 'macro' && !isMacroSite(result.site)
      ? [{ code: 'macro-only', place: first.place(), message: NOT_THE_MACRO }]
      : [];
  });
  const reported = new Set(results.flatMap((result) => (result.kind === 'kept' ? result.kept : [])));
  const failed = kept
    .filter((problem) => !reported.has(problem))
    .map(({ place }): Problem => ({ code: 'macro-only', place, message: NOT_THE_MACRO }));
  return [...uncompiled, ...withoutId, ...failed];
}

const STRING_HAS_NO_ID = `This operation is a string, so it gets no id. If your client takes documents, write it with the gql of graphql-tag. ${SILENCE}`;

const NOT_THE_MACRO =
  'The Babel config runs only the macro, so this gets no id unless an adapter compiles it. Use the macro here, or add the plugin.';

/** The same for the files in a language that we cannot parse. */
export function unreadOperations({ unread }: Sources, scope: SourceScope): Report {
  const report = new Report();
  for (const file of unread) report.add(tagsInText(file, readScriptText(file)), 'warn', buildOf(file, scope).settings);
  return report;
}
