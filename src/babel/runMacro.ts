import type { BabelFile } from '@babel/core';
import type { Plan } from '../compile/planScript';
import { runPipeline } from '../compile/runPipeline';
import { printWarning } from '../diagnostics/printWarning';
import type { Settings } from '../options/settings';
import { editTree } from './editTree';
import { findRoute } from './fresh/macroRoute';
import { inputOf, type Job } from './Job';

/** Compiles one file as the macro: the plugin's own steps, on the macro's sites alone. */
export function runMacro(job: Job, macroSource: string): void {
  const routeFor = (settings?: Settings) =>
    settings?.trackFiles === false || job.adapter ? undefined : findRoute(job, macroSource);

  /** Returns whether the warnings are ours to print. Our loader reports those of the sites that it compiles. */
  function edit(plan: Plan): boolean {
    const route = plan.results.length > 0 ? routeFor(plan.compilation.settings) : undefined;
    if (route) {
      route(plan);
      return job.caller.route !== 'loader';
    }
    const placeholders = editTree(job, plan);
    beforeAstIsRead(job.babelFile, () => placeholders.fill(job.script.program.node));
    return true;
  }

  const host = { macroSource, onRead: (path: string) => job.dependencies.add(path) };
  const { output: printsWarnings, error, settings, warnings } = runPipeline(inputOf(job), host, { script: edit });
  if (printsWarnings) warnings.forEach(printWarning);
  if (!error) return;
  // The loader meets the same error, and unlike us it can watch the files that caused it.
  const throughLoader = job.caller.route === 'loader' && !job.isProduction ? routeFor(settings) : undefined;
  if (!throughLoader) throw error;
  throughLoader();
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
