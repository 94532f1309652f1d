import { dirname, relative } from 'node:path';
import { compileFile } from '../../compile/compileFile';
import type { Plan } from '../../compile/planScript';
import { CompileError } from '../../diagnostics/problem';
import { fileModule } from '../../emit/fileModule';
import type { FileModules } from '../../emit/FileModules';
import { needsCompleteDocuments, type InlineOptions } from '../../options/settings';
import { isJson } from '../../util/isJson';
import { sharedSpecifier } from './loaderRequest';

/** Under babel-loader, each GraphQL file is a module that our loader makes, with the options of its importer. */
export function webpackModules({ script, compilation }: Plan, { options, cwd }: InlineOptions): FileModules {
  const { settings } = compilation;
  const fromRoot = (path: string) => relative(process.cwd(), path);

  /** A module has every export, and one that nobody imports must not fail the build. */
  function compilesInFull(file: string): boolean {
    try {
      return Boolean(compileFile(compilation, file).exports());
    } catch (error) {
      if (error instanceof CompileError) return false;
      throw error;
    }
  }

  return {
    format: 'esm',
    specifierOf(path) {
      if (needsCompleteDocuments(settings) && !compilesInFull(path)) return undefined;
      const file = fromRoot(path);
      if (isJson(options)) {
        const config = settings.configFile && fromRoot(dirname(settings.configFile));
        return sharedSpecifier(script, { file, config, options, cwd: fromRoot(cwd) });
      }
      // A function cannot travel in a request, but the code that it led to can.
      return sharedSpecifier(script, {
        file,
        code: fileModule(compileFile(compilation, path), { format: 'esm' }),
      });
    },
  };
}
