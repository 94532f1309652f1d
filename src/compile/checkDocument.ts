import { levelOf, type ProblemCode } from '../diagnostics/codes';
import { failIfAny, type Problem } from '../diagnostics/problem';
import { Report } from '../diagnostics/Report';
import { anonymousOperationProblems, cycleProblems, undefinedSpreadProblems } from '../document/check';
import { resolverOver, withReachedFragments } from '../document/reachedFragments';
import type * as Validate from '../document/validate';
import { embeddedDefinitions, operationsOf, type LinkedDocument } from '../link/documents';
import type * as StoredText from '../persist/storedText';
import { isInPackage } from '../resolve/packages';
import type { Compilation } from './Compilation';

interface CheckOptions {
  readonly allowUnusedFragments?: boolean;
  /** Set if we took the document on unasked, so that by default the schema only warns of it. */
  readonly isOptional?: boolean;
}

/** Throws all the errors of a document at once, and records its warnings. */
export function checkDocument(compilation: Compilation, document: LinkedDocument, options: CheckOptions = {}): void {
  const { settings } = compilation;
  const { definitions, gap } = document;
  const { allowUnusedFragments = false, isOptional = false } = options;
  const cycles = cycleProblems(definitions);
  const report = new Report().add(anonymousOperationProblems(definitions), 'error', settings);
  report.errors.push(...cycles);

  if (settings.schema || settings.persist) {
    const refusalLevel = isOptional ? 'warn' : 'error';
    // A fragment is judged in the operation that uses it, which may supply what it spreads, or use it only locally.
    const inUse = withReachedFragments(operationsOf(document), resolverOver(definitions));
    const undefinedSpreads = gap ? [] : undefinedSpreadProblems(inUse);
    // No server can run a stored text that lacks a fragment, so `severity` has no say there.
    if (settings.persist) report.errors.push(...undefinedSpreads);
    else report.add(undefinedSpreads, refusalLevel, settings);

    if (settings.schema && cycles.length === 0) {
      // Most of graphql is needed only for this.
      const { validateDefinitions } = require('../document/validate') as typeof Validate;
      const { sentNodes } = require('../persist/storedText') as typeof StoredText;
      const { persist } = compilation.hooks;
      const { refusals, doubts } = validateDefinitions(compilation.schema!, definitions, {
        inUse: new Set(inUse),
        isComplete: !gap && undefinedSpreads.length === 0,
        allowUnusedFragments,
        sent: (executable) => sentNodes(executable, persist ?? { format: 'flat' }),
        isStored: persist !== undefined,
        isOff: (code) => levelOf(code, settings.severity) === 'off',
      });
      report.add(refusals, refusalLevel, settings).add(doubts, 'warn', settings);
    }
  }
  compilation.warnings.push(...report.warnings.filter((each) => !isReportedElsewhere(each, document)));
  failIfAny(report.errors.sort(byPlace));
}

/** These are faults of a fragment only in the document that uses it. */
const DEPENDS_ON_USE = new Set<ProblemCode>(['known-fragment-names', 'known-type-names', 'no-unused-fragments']);

/** An interpolated fragment warns where it is compiled, and not again in each module that uses it. */
function isReportedElsewhere({ code, place, related = [] }: Problem, { parts }: LinkedDocument): boolean {
  if (DEPENDS_ON_USE.has(code) || (code !== 'deprecated' && isInPackage(place.file))) return false;
  const files = [place, ...related.map((each) => each.place)].map(({ file }) => file);
  return !embeddedDefinitions(parts).some((definition) => files.includes(definition.place().file));
}

function byPlace({ place: a }: Problem, { place: b }: Problem): number {
  return a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column;
}
