import { failIfAny, type Problem } from '../diagnostics/problem';
import { structureProblems, undefinedSpreadProblems } from '../document/check';
import { resolverOver, withReachedFragments } from '../document/reachedFragments';
import type * as Validate from '../document/validate';
import { embeddedDefinitions, operationsOf, type LinkedDocument } from '../link/documents';
import type * as StoredText from '../persist/storedText';
import type { Compilation } from './Compilation';

/** Throws all the errors of a document at once, and records its warnings. */
export function checkDocument(
  compilation: Compilation,
  document: LinkedDocument,
  { allowUnusedFragments = false } = {},
): void {
  const { settings } = compilation;
  const { definitions, gap } = document;
  const structural = structureProblems(definitions);
  if (!settings.schema && !settings.persist) return failIfAny(structural);

  // A fragment is judged in the operation that uses it, which may supply what it spreads, or use it only locally.
  const inUse = withReachedFragments(operationsOf(document), resolverOver(definitions));
  const undefinedSpreads = gap ? [] : undefinedSpreadProblems(inUse);
  const errors = [...structural, ...undefinedSpreads];
  if (!settings.schema || structural.length > 0) return failIfAny(errors);

  // Most of graphql is needed only for this.
  const { validateDefinitions } = require('../document/validate') as typeof Validate;
  const { sentNodes } = require('../persist/storedText') as typeof StoredText;
  const { persist } = compilation.hooks;
  const result = validateDefinitions(compilation.schema!, definitions, {
    inUse: new Set(inUse),
    isComplete: !gap && undefinedSpreads.length === 0,
    allowUnusedFragments,
    sent: (executable) => sentNodes(executable, persist ?? { format: 'flat' }),
    isStored: persist !== undefined,
  });
  failIfAny([...errors, ...result.errors].sort(byPlace));
  // An interpolated fragment warns where it is compiled, and not again in each module that uses it.
  const ownFiles = new Set(
    result.warnings.length > 0 ? embeddedDefinitions(document.parts).map((each) => each.place().file) : [],
  );
  compilation.warnings.push(...result.warnings.filter(({ place }) => ownFiles.has(place.file)));
}

function byPlace({ place: a }: Problem, { place: b }: Problem): number {
  return a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column;
}
