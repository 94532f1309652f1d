import { startOfFile } from '../diagnostics/place';
import { CompileError, type Problem } from '../diagnostics/problem';
import { asText } from '../evaluate/constantText';
import { findUncompiledGraphql, SILENCE } from '../find/uncompiledGraphql';
import { isMacroSite } from '../find/sites';
import type { Path } from '../javascript/Path';
import { operationsOf } from '../link/documents';
import type { Analysis, Build } from './analyse';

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
    if (first && result.document.reading?.isText) return [{ place: first.place(), message: STRING_HAS_NO_ID }];
    if (second) {
      return [{ place: second.place(), message: 'A tag with several operations has no id. Give each its own tag.' }];
    }
    return first && entry === 'macro' && !isMacroSite(result.site)
      ? [{ place: first.place(), message: NOT_THE_MACRO }]
      : [];
  });
  const reported = new Set(results.flatMap((result) => (result.kind === 'kept' ? result.kept : [])));
  const failed = kept
    .filter((problem) => !reported.has(problem))
    .map(({ place }) => ({ place, message: NOT_THE_MACRO }));
  return [...uncompiled, ...withoutId, ...failed];
}

export const STRING_HAS_NO_ID = `This operation is a string, so it gets no id. If your client takes documents, write it with the gql of graphql-tag. ${SILENCE}`;

const NOT_THE_MACRO =
  'The Babel config runs only the macro, so this gets no id unless an adapter compiles it. Use the macro here, or add the plugin.';

export function noPersistInSight(file: string): Problem {
  const message =
    'No option persist is in sight for this file, so the build may give its operations no ids, or other ones. ' +
    "Set it in a graphql-precompile.config file at or above this folder: this command cannot see an adapter's options.";
  return { place: startOfFile(file), message };
}
