import type * as PlanScript from '../compile/planScript';
import type { Placeholders } from '../emit/Placeholders';
import { searchScope } from '../find/mayHoldGraphql';
import { settingsFor, type Settings } from '../options/settings';
import type * as ApplyPlan from './applyPlan';
import type * as DeferError from './fresh/deferError';
import { filesAreModules, type Job } from './Job';
import { recordMetadata } from './metadata';

/** Compiles one file as the plugin. `track` hears of the paths that the result depends on. */
export function runPlugin(job: Job, track: (paths: readonly string[]) => void): Placeholders | undefined {
  const { script, dependencies } = job;
  let settings: Settings | undefined;
  try {
    settings = settingsFor(script.file, job.inline, (path) => dependencies.add(path));
    if (filesAreModules(job)) settings = { ...settings, inlineImports: false };
    const scope = searchScope(script, settings);
    if (scope === 'none') return void recordMetadata(job);

    // Loaded on first need: these bring in graphql.
    const { planScript } = require('../compile/planScript') as typeof PlanScript;
    const { applyPlan } = require('./applyPlan') as typeof ApplyPlan;
    return applyPlan(job, planScript(script, { settings, dependencies }, scope));
  } catch (error) {
    const { deferError } = require('./fresh/deferError') as typeof DeferError;
    if (settings?.trackFiles === false || !deferError(job, error)) throw error;
    return undefined;
  } finally {
    track(settings?.trackFiles === false ? [] : [...dependencies]);
  }
}
