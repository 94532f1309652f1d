import type * as CompilationModule from '../compile/Compilation';
import type * as PlanScript from '../compile/planScript';
import type { Placeholders } from '../emit/Placeholders';
import { searchScope } from '../find/mayHoldGraphql';
import { settingsFor, type Settings } from '../options/settings';
import { Resolver } from '../resolve/Resolver';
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
    const resolver = new Resolver(settings, (path) => dependencies.add(path));
    const scope = searchScope(script, settings, resolver);
    if (scope === 'none') return void recordMetadata(job);

    // Loaded on first need: these bring in graphql.
    const { Compilation } = require('../compile/Compilation') as typeof CompilationModule;
    const { planScript } = require('../compile/planScript') as typeof PlanScript;
    const { applyPlan } = require('./applyPlan') as typeof ApplyPlan;
    return applyPlan(
      job,
      planScript(script, new Compilation({ ...script, settings, dependencies, resolver }), { scope }),
    );
  } catch (error) {
    const { deferError } = require('./fresh/deferError') as typeof DeferError;
    if (settings?.trackFiles === false || !deferError(job, error)) throw error;
    return undefined;
  } finally {
    track(settings?.trackFiles === false ? [] : [...dependencies]);
  }
}
