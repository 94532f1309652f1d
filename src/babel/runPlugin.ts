import { runPipeline } from '../compile/runPipeline';
import { printWarning } from '../diagnostics/printWarning';
import type * as EditTree from './editTree';
import type * as DeferError from './fresh/deferError';
import { inputOf, type Job } from './Job';
import { recordMetadata } from './metadata';
import type { Placeholders } from './Placeholders';

/** Compiles one file as the plugin. `track` hears of the paths that the result depends on. */
export function runPlugin(job: Job, track: (paths: readonly string[]) => void): Placeholders | undefined {
  const { caller, adapter } = job;
  const { handleFiles, attempt } = adapter ?? {};
  // `/jest` and `/metro` are the only adapters here. One mocks modules, and the other misses edits.
  const copiesFrom = adapter || caller.missesEdits ? 'nowhere' : caller.resolvesImports ? undefined : 'own-package';
  const { output, error, settings, warnings } = runPipeline(
    inputOf(job),
    { handleFiles, attempt, copiesFrom, onRead: (path) => job.dependencies.add(path) },
    { script: (plan) => (require('./editTree') as typeof EditTree).editTree(job, plan) },
  );
  const tracksFiles = settings?.trackFiles !== false;
  track(tracksFiles ? [...job.dependencies] : []);
  if (error && !(tracksFiles && (require('./fresh/deferError') as typeof DeferError).deferError(job, error))) {
    throw error;
  }
  if (!output) recordMetadata(job);
  warnings.forEach(printWarning);
  return output;
}
