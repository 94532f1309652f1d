import type { Plan } from '../compile/planScript';
import { applyPlan } from '../emit/applyPlan';
import { runtimeSpecifier } from '../resolve/ownPackage';
import { watchSpecifier } from './fresh/loaderRequest';
import { warnIfStale } from './fresh/warnIfStale';
import { webpackModules } from './fresh/webpackModules';
import type { Job } from './Job';
import { recordMetadata } from './metadata';
import type { Placeholders } from './Placeholders';
import { TreeEditor } from './TreeEditor';

/** Applies a plan to Babel's tree. The caller fills the placeholders once other plugins have run. */
export function editTree(job: Job, plan: Plan): Placeholders {
  const { script, caller, adapter, inline, dependencies } = job;
  const { compilation, results } = plan;
  const { settings } = compilation;
  const usesLoader = caller.route === 'loader' && settings.trackFiles;
  const editor = new TreeEditor(job);
  applyPlan(plan, editor, {
    fileModules: usesLoader ? webpackModules(plan, inline) : adapter?.fileModules(settings),
    expectsMocks: caller.mocksModules,
    mayGoStale:
      Boolean(caller.missesEdits ?? adapter) ||
      !settings.trackFiles ||
      (compilation.macroSource !== undefined && dependencies.size > 0),
    runtime: caller.resolvesImports ? runtimeSpecifier(script.file, script.code) : undefined,
    importForEffect: usesLoader && compilation.awaitsFiles ? watchSpecifier(script, dependencies) : undefined,
  });

  if (settings.trackFiles) warnIfStale(job, compilation);
  recordMetadata(
    job,
    compilation.documents,
    results.flatMap((result) => (result.kind === 'kept' ? result.kept : [])),
  );
  return editor.literals;
}
