import { runPipeline } from '../compile/runPipeline';
import { printWarning } from '../diagnostics/problem';
import type * as EditTree from './editTree';
import type * as DeferError from './fresh/deferError';
import { inputOf, type Job } from './Job';
import { recordMetadata } from './metadata';
import type { Placeholders } from './Placeholders';

/** Compiles one file as the plugin. `track` hears of the paths that the result depends on. */
export function runPlugin(job: Job, track: (paths: readonly string[]) => void): Placeholders | undefined {
  const { caller, adapter } = job;
  const { handleFiles, attempt } = adapter ?? {};
  const missesEdits = (adapter ?? caller).missesEdits;
  const { output, error, settings, warnings } = runPipeline(
    inputOf(job),
    { handleFiles, attempt, missesEdits, onRead: (path) => job.dependencies.add(path) },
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
