import { dirname, resolve } from 'node:path';
import type { Plan } from '../../compile/planScript';
import { runPipeline, type Outcome } from '../../compile/runPipeline';
import type { EmitOptions } from '../../emit/applyPlan';
import { exportValues, generateModule } from '../../emit/generateModule';
import { identifier, returning } from '../../emit/nodes';
import { SiteEmitter } from '../../emit/SiteEmitter';
import { interpolationsOf } from '../../find/sites';
import type { ModuleFormat } from '../../javascript/moduleFormat';
import { findMacroConfig } from '../../options/macroConfig';
import type { InlineOptions } from '../../options/settings';
import { runtimeSpecifier } from '../../resolve/ownPackage';
import type { SitesRequest } from './loaderRequest';

/** `index` counts the macro's sites in the script as it is on disk. */
export function siteName(index: number): string {
  return `site${index}`;
}

/** Compiles a script's macro sites again, from the files as they are now. */
export function compileSites(
  file: string,
  request: SitesRequest,
  styleFor: (plan: Plan, inline: InlineOptions) => SitesOptions,
): Outcome<string> {
  const config = request.readsMacroConfig ? findMacroConfig(file) : undefined;
  const inline = { options: { ...request.options, ...config?.read() }, cwd: resolve(dirname(file), request.cwd) };
  const outcome = runPipeline(
    { file, options: inline },
    { macroSource: request.macroSource },
    { script: (plan) => sitesModule(plan, styleFor(plan, inline)) },
  );
  return config ? { ...outcome, dependencies: new Set([config.file, ...outcome.dependencies]) } : outcome;
}

interface SitesOptions extends Pick<EmitOptions, 'fileModules' | 'expectsMocks'> {
  readonly format: ModuleFormat;
  /** The index of each site, for a plan of a tree that other plugins may have rearranged. */
  readonly indexes?: readonly number[];
}

/** A module with a function for each macro site of a script. It takes the tag's interpolations and gives the document. */
export function sitesModule(
  { script, compilation, results }: Plan,
  { format, indexes, ...options }: SitesOptions,
): string {
  const { file, code } = script;
  return generateModule({ file, code, format, runtime: runtimeSpecifier(script.file, script.code) }, (writer) => {
    const emitter = new SiteEmitter({ ...options, writer, settings: compilation.settings }, results);
    const functions = results
      .filter((result) => result.kind === 'tag' || result.kind === 'expression')
      .map((result, index) => {
        const parameters = interpolationsOf(result.site).map((_, position) => `value${position}`);
        const value = emitter.expression(result, parameters.map(identifier));
        return [siteName(indexes?.[index] ?? index), returning(parameters, value)] as const;
      });
    return exportValues(writer, functions);
  });
}
