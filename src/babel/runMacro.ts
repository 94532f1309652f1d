import type { BabelFile } from '@babel/core';
import { Compilation } from '../compile/Compilation';
import { planScript, type Plan } from '../compile/planScript';
import { settingsFor, type Settings } from '../options/settings';
import { editTree } from './editTree';
import { findRoute } from './fresh/macroRoute';
import type { Job } from './Job';

/** Compiles one file as the macro: the plugin's own steps, on the macro's sites alone. */
export function runMacro(job: Job, macroSource: string): void {
  const { script, dependencies } = job;
  let settings: Settings | undefined;
  let plan: Plan;
  const route = () => (settings?.trackFiles === false || job.adapter ? undefined : findRoute(job, macroSource));
  try {
    settings = settingsFor(script.file, job.inline, (path) => dependencies.add(path));
    plan = planScript(script, new Compilation({ file: script.file, settings, dependencies, macroSource }));
  } catch (error) {
    // The loader meets the same error, and unlike us it can watch the files that caused it.
    const throughLoader = job.caller.route === 'loader' && !job.isProduction ? route() : undefined;
    if (!throughLoader) throw error;
    return throughLoader();
  }
  const throughHost = plan.results.length > 0 ? route() : undefined;
  if (throughHost) return throughHost(plan);
  const placeholders = editTree(job, plan);
  beforeAstIsRead(job.babelFile, () => placeholders.fill(script.program.node));
}

/** A macro has no `post` hook. But Babel reads `file.ast` to print it, and filling sooner than that does no harm. */
function beforeAstIsRead(file: BabelFile, action: () => void): void {
  const { ast } = file;
  const settle = (value: unknown) => {
    Object.defineProperty(file, 'ast', { value, configurable: true, enumerable: true, writable: true });
    action();
    return value;
  };
  Object.defineProperty(file, 'ast', { configurable: true, enumerable: true, get: () => settle(ast), set: settle });
}
