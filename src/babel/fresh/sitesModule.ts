import { dirname, resolve } from 'node:path';
import { Compilation } from '../../compile/Compilation';
import { planScript, type Plan } from '../../compile/planScript';
import { exportValues, generateModule } from '../../emit/generateModule';
import type { ModuleFormat } from '../../emit/ModuleWriter';
import { identifier, returning } from '../../emit/nodes';
import { SiteEmitter } from '../../emit/SiteEmitter';
import { interpolationsOf } from '../../find/sites';
import { loadBabel } from '../../javascript/loadBabel';
import { readScript } from '../../javascript/parseScript';
import { findMacroConfig } from '../../options/macroConfig';
import { settingsFor } from '../../options/settings';
import type { SitesRequest } from './loaderRequest';

export function siteName(index: number): string {
  return `site${index}`;
}

/** Plans a script's macro sites again, from the files as they are now. */
export function planRequest(file: string, request: SitesRequest, dependencies: Set<string>): Plan {
  const babel = loadBabel();
  const config = request.readsMacroConfig ? findMacroConfig(file) : undefined;
  if (config) dependencies.add(config.file);
  const inline = { options: { ...request.options, ...config?.read() }, cwd: resolve(dirname(file), request.cwd) };
  const settings = settingsFor(file, inline, (path) => dependencies.add(path));
  return planScript(
    readScript(babel, file),
    new Compilation({ babel, file, settings, dependencies, macroSource: request.macroSource }),
  );
}

/** A module with a function for each macro site of a script. It takes the tag's interpolations and gives the document. */
export function sitesModule({ script, compilation, results }: Plan, format: ModuleFormat): string {
  return generateModule(script, format, (writer) => {
    const emitter = new SiteEmitter(writer, compilation.settings, results);
    const functions = results
      .filter((result) => result.kind === 'tag' || result.kind === 'expression')
      .map((result, index) => {
        const parameters = interpolationsOf(result.site).map((_, position) => `value${position}`);
        return [
          siteName(index),
          returning(parameters, emitter.expression(result, parameters.map(identifier))),
        ] as const;
      });
    return exportValues(writer, functions);
  });
}
