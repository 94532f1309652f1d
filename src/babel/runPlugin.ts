import { lazily } from '../disk/memoize';
import { mayHaveSites } from '../find/mayHoldGraphql';
import { settingsFor, type Settings } from '../options/settings';
import { Resolver } from '../resolve/Resolver';
import type * as EditTree from './editTree';
import type * as DeferError from './fresh/deferError';
import type { Job } from './Job';
import { recordMetadata } from './metadata';
import type { Placeholders } from './Placeholders';

// Loaded on first need: this brings in graphql.
const loadEditing = lazily(() => require('./editTree') as typeof EditTree);

/** Compiles one file as the plugin. `track` hears of the paths that the result depends on. */
export function runPlugin(job: Job, track: (paths: readonly string[]) => void): Placeholders | undefined {
  const { script, dependencies, adapter } = job;
  const { file } = script;
  const onRead = (path: string) => dependencies.add(path);
  let settings: Settings | undefined;
  try {
    settings = settingsFor(file, job.inline, onRead);
    const compilesImports = adapter?.leavesImports;
    if (compilesImports) settings = { ...settings, inlineImports: false };
    const resolver = new Resolver(settings, onRead);
    if (!mayHaveSites(script, settings, resolver)) return void recordMetadata(job);
    return loadEditing().compileTree(job, { file, dependencies, settings, resolver, compilesImports });
  } catch (error) {
    const { deferError } = require('./fresh/deferError') as typeof DeferError;
    if (settings?.trackFiles === false || !deferError(job, error)) throw error;
    return undefined;
  } finally {
    track(settings?.trackFiles === false ? [] : [...dependencies]);
  }
}
