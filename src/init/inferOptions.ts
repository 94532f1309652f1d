import { isDeepStrictEqual } from 'node:util';
import type { Problem } from '../diagnostics/problem';
import type { Options } from '../options/Options';
import type { SourceScope } from '../project/scope';
import { count } from '../util/count';
import { findFragments } from './findFragments';
import { ambiguousFinding, mergeOptions, type Finding } from './Finding';
import { findResolution } from './findResolution';
import { findSchema } from './findSchema';
import type { Replacement } from './generator/Replacement';
import { apiOf, typesInPlace } from './generator/typesInPlace';
import { namedApis } from './namedApis';
import { hasOtherTypes, isLibrary, persistForClients, usesTypeScript } from './packageFacts';
import { errorsAdded, trialSettings, tryOptions, type Trial } from './trial';

/** An alias can lead to a module that needs another, and a fragment to more fragments. */
const MAX_ROUNDS = 6;

/** What is held back while the build would fail, in this order. Each may lean on those after it. */
const RISKS: readonly (readonly (keyof Options)[])[] = [
  ['persist'],
  ['schema', 'severity', 'types'],
  ['fragments'],
  ['resolve', 'nodePath'],
];

interface Wishes {
  readonly wantsIds: boolean;
  readonly replacement?: Replacement;
}

interface Inferred {
  readonly added: Options;
  readonly notes: readonly string[];
  /** The project under the given options and the added ones. */
  readonly trial: Trial;
  /** The errors because of which options were held back. */
  readonly obstacles: readonly Problem[];
}

/** The options that `given` lacks, found by trying them. With them, all that builds today still builds. */
export function inferOptions(scope: SourceScope, given: Options, { wantsIds, replacement }: Wishes): Inferred {
  const { cwd } = scope;
  let added: Options = given.output || given.runtime || isLibrary(cwd) ? {} : { output: 'lazy' };
  const notes: string[] = [];
  const all = () => mergeOptions(given, added);
  function take({ options, notes: own = [] }: Finding): void {
    added = mergeOptions(added, options);
    notes.push(...own);
  }

  // Only under `persist` is every missing import and fragment reported.
  let strict = tryOptions(scope, { ...all(), persist: true });
  for (let round = 1; ; round++) {
    const settings = trialSettings(cwd, all());
    const findings = [...findResolution(strict, settings), ...findFragments(strict, settings)];
    const more = findings.reduce((options, each) => mergeOptions(options, each.options), added);
    if (isDeepStrictEqual(more, added) || round === MAX_ROUNDS) {
      notes.push(...findings.flatMap((each) => each.notes ?? []));
      break;
    }
    added = more;
    strict = tryOptions(scope, { ...all(), persist: true });
  }

  if (wantsIds && !given.persist) take(findPersist(strict));
  if (!given.schema) {
    const apis = replacement ? [apiOf(replacement, cwd)] : strict.packages.flatMap((folder) => namedApis(folder, cwd));
    take(findSchema(scope, all(), strict, apis));
  }
  if (replacement) take(typesInPlace(replacement, all(), cwd));
  else if (all().schema && given.types === undefined && usesTypeScript(cwd) && !strict.packages.some(hasOtherTypes)) {
    take({ options: { types: true } });
  }
  const safe = withoutHarm(scope, given, added);
  return { ...safe, notes: [...notes, ...safe.notes] };
}

function withoutHarm(scope: SourceScope, given: Options, wanted: Options): Inferred {
  let trial = tryOptions(scope, mergeOptions(given, wanted));
  const before = trial.buildErrors.length > 0 ? tryOptions(scope, given).buildErrors : [];
  const harmOf = ({ buildErrors }: Trial) => errorsAdded(before, buildErrors);
  const obstacles = harmOf(trial);
  const entries = Object.entries(wanted);
  const heldBack = new Set<string>();
  const pick = (isHeldBack: boolean): Options =>
    Object.fromEntries(entries.filter(([key]) => heldBack.has(key) === isHeldBack));
  for (const keys of RISKS) {
    if (harmOf(trial).length === 0 || !keys.some((key) => key in wanted)) continue;
    for (const key of keys) heldBack.add(key);
    trial = tryOptions(scope, mergeOptions(given, pick(false)));
  }
  const note = `The build would fail with ${count(obstacles.length, 'error')}, shown above, so some options are left out. Mend that, and then add to the config:\n  ${JSON.stringify(pick(true))}`;
  return { added: pick(false), trial, obstacles, notes: heldBack.size > 0 ? [note] : [] };
}

function findPersist({ hasAnonymousOperation, packages }: Trial): Finding {
  const isUnfit = ({ persist }: Options) => hasAnonymousOperation && isDeepStrictEqual(persist, { format: 'apollo' });
  const wanted = persistForClients(packages);
  const answers = wanted.map((answer): Options => (isUnfit(answer) ? { persist: { client: 'apollo' } } : answer));
  if (answers.length > 1) return ambiguousFinding('the ids, since there are two clients', answers);
  const note = "The manifest will be flat, since Apollo's own format refuses an operation with no name.";
  return { options: answers[0] ?? { persist: true }, notes: wanted.some(isUnfit) ? [note] : [] };
}
