import type { Compilation } from '../../compile/Compilation';
import { warnOfStaleness } from '../../diagnostics/printWarning';
import { hasGraphqlEnding, isScriptOrComponent, needsCompleteDocuments } from '../../options/settings';
import { isJson } from '../../util/isJson';
import type { Job } from '../Job';

/** Says once that a caller will not compile a script again when a file that went into it changes. */
export function warnIfStale(job: Job, { settings, macroSource, documents }: Compilation): void {
  // Otherwise a script's documents are merged at run time, and are as fresh as that script.
  const copiesScripts = documents.length > 0 && (macroSource || settings.fragments || needsCompleteDocuments(settings));
  const isCopied = (path: string) => hasGraphqlEnding(path, settings) || (copiesScripts && isScriptOrComponent(path));
  const read = [...job.dependencies].find(isCopied);
  const remedy = read && !job.adapter && ((macroSource && remedyForMacro(job)) || job.caller.remedy);
  if (!remedy) return;
  warnOfStaleness(
    `${job.script.file} was compiled from ${read} too, and this build tool will not notice when that changes. ${remedy}, or queries can go stale.`,
    remedy,
  );
}

/** A macro cannot reach Babel's list of dependencies, and this script has no second module to make up for that. */
function remedyForMacro({ caller, inline }: Job): string | undefined {
  if (caller.route && !isJson(inline.options)) return "Move the macro's functions to graphql-precompile.config.js";
  return caller.isWatching ? 'Add the plugin graphql-precompile, which compiles the macro too' : undefined;
}
