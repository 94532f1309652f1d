import { isDeepStrictEqual } from 'node:util';
import type { Options } from '../options/Options';
import type { SourceScope } from '../project/scope';
import { findFragments } from './findFragments';
import { mergeOptions, type Finding } from './Finding';
import { findResolution } from './findResolution';
import { findSchema } from './findSchema';
import { isLibrary, persistForClient, usesTypeScript } from './tools';
import { trialSettings, tryOptions, type Trial } from './trial';

/** An alias can lead to a module that needs another, and a fragment to more fragments. */
const MAX_ROUNDS = 6;

/** The options that `given` lacks, found by trying them. `trial` is the project with both. */
export function inferOptions(
  scope: SourceScope,
  given: Options,
  wantsIds: boolean,
): { added: Options; notes: string[]; trial: Trial } {
  const { cwd } = scope;
  let added: Options = given.output || given.runtime || isLibrary(cwd) ? {} : { output: 'lazy' };
  const notes: string[] = [];
  const all = () => mergeOptions(given, added);
  // Only under `persist` is every missing import and fragment reported.
  const strictly = (): Options => ({ ...all(), persist: true });
  function take({ options, notes: own = [] }: Finding): void {
    added = mergeOptions(added, options);
    notes.push(...own);
  }

  let trial = tryOptions(scope, strictly());
  for (let round = 1; ; round++) {
    const settings = trialSettings(cwd, all());
    const findings = [...findResolution(trial, settings), ...findFragments(trial, settings)];
    const more = findings.reduce((options, each) => mergeOptions(options, each.options), added);
    if (isDeepStrictEqual(more, added) || round === MAX_ROUNDS) {
      notes.push(...findings.flatMap((each) => each.notes ?? []));
      break;
    }
    added = more;
    trial = tryOptions(scope, strictly());
  }

  if (!given.schema) take(findSchema(scope, strictly(), trial));
  if (all().schema && given.types === undefined && usesTypeScript(cwd)) take({ options: { types: true } });
  if (wantsIds && !given.persist) take(withFitFormat(persistForClient(cwd), trial));
  return { added, notes, trial: tryOptions(scope, all()) };
}

function withFitFormat(finding: Finding, { hasAnonymousOperation }: Trial): Finding {
  if (!hasAnonymousOperation || !isDeepStrictEqual(finding.options, { persist: { format: 'apollo' } })) {
    return finding;
  }
  const note = "The manifest will be flat, since Apollo's own format refuses an operation with no name.";
  return { options: { persist: { client: 'apollo' } }, notes: [note] };
}
