import type { NodePath, types as t } from '@babel/core';
import type { ExpressionResult, SiteResult, StatementResult } from '../compile/compileSite';
import type { Plan } from '../compile/planScript';
import type { FileEmitter } from '../emit/FileEmitter';
import { declareAll } from '../emit/generateModule';
import { ModuleWriter } from '../emit/ModuleWriter';
import { exportNames, member, requireCall } from '../emit/nodes';
import type { Placeholders } from '../emit/Placeholders';
import { SiteEmitter } from '../emit/SiteEmitter';
import { calleeOf, interpolationsOf } from '../find/sites';
import { relativeSpecifier } from '../resolve/Resolver';
import { watchSpecifier } from './fresh/loaderRequest';
import { filesAreModules, type Job } from './Job';
import { recordMetadata } from './metadata';
import { TagBindings } from './TagBindings';

/** Edits the script. The caller fills the placeholders once other plugins have run. */
export function applyPlan(job: Job, plan: Plan): Placeholders {
  const { compilation, results } = plan;
  const { script } = job;
  const writer = new ModuleWriter(script);
  const isRequired = (result: SiteResult): result is ExpressionResult =>
    result.kind === 'expression' && filesAreModules(job);
  const emitter = new SiteEmitter(
    writer,
    compilation.settings,
    results.filter((result) => !isRequired(result)),
  );
  const tags = new TagBindings();

  for (const result of results) {
    if (isRequired(result)) {
      requireInstead(result);
    } else if (result.kind === 'statement') {
      replaceStatement(result, writer, emitter.files);
    } else if (result.kind !== 'kept') {
      if (result.kind === 'tag') tags.release(calleeOf(result.site));
      replaceExpression(result.site.path, emitter.expression(result, interpolationsOf(result.site)));
    }
  }
  removeAll(plan.macroDeclarations);
  if (!compilation.macroSource) tags.removeUnused(script, compilation);
  if (needsFoldersWatched(job, plan)) writer.importForEffect(watchSpecifier(script, job.dependencies));
  writer.finish();

  compilation.reportWarnings();
  recordMetadata(
    job,
    compilation.documents,
    results.flatMap((result) => (result.kind === 'kept' ? result.kept : [])),
  );
  return writer.placeholders;
}

export function replaceExpression(path: NodePath, replacement: t.Expression): void {
  // With a position, source maps lead from the generated value back to the tag.
  path.replaceWith(Object.assign(replacement, { loc: path.node.loc }));
}

export function removeAll(paths: readonly NodePath[]): void {
  for (const path of paths) if (!path.removed) path.remove();
}

function needsFoldersWatched({ caller }: Job, { compilation }: Plan): boolean {
  return compilation.awaitsFiles && compilation.settings.trackFiles && caller.route === 'loader';
}

function requireInstead({ site, file }: ExpressionResult): void {
  const module = requireCall(relativeSpecifier(site.script.file, file));
  replaceExpression(site.call, site.want.kind === 'document' ? member(module, 'default') : module);
}

function replaceStatement({ site, values }: StatementResult, writer: ModuleWriter, files: FileEmitter): void {
  const emitted = [...values].map(([name, value]) => [name, files.emit(value)] as const);
  if (site.kind !== 'import') {
    site.path.replaceWith(exportNames(declareAll(writer, emitted)));
    return;
  }
  site.path.remove();
  for (const [name, value] of emitted) writer.declareConstant(name, value);
}
