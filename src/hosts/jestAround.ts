import { CompileError } from '../diagnostics/problem';
import type { Options } from '../options/Options';
import { isScriptOrComponent, settingsFor } from '../options/settings';
import { asModulesByDefault, compileModule } from '../project/compileModule';
import { runtimeSpecifier } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import { requireFromProject } from '../resolve/requireFromProject';
import { cacheKey, moduleKey } from './cacheKey';
import { codeOf } from './codeOf';
import type { Transformer, TransformOptions } from './jestTypes';

export interface Upstream {
  readonly name: string;
  readonly options?: object;
  /** The folder to find it from. */
  readonly root: string;
}

type TransformerModule = Transformer & {
  createTransformer?(options?: object): Transformer;
  default?: TransformerModule;
};

/** Compiles the text of scripts for a transformer that runs no Babel plugin. */
export function aroundTransformer({ name, options: given, root }: Upstream, options: Options): Transformer {
  const loaded = requireFromProject<TransformerModule>([name], root);
  const module = loaded.default ?? loaded;
  const inner = module.createTransformer?.(given) ?? module;
  // It type-checks the text that it is given, so we take its output.
  const goesFirst = /ts-jest|jest-preset-angular/.test(name);
  const inline = { options, cwd: root };
  const isOurs = (file: string) => isScriptOrComponent(file) && !isInPackage(file);
  const forInner = (context: TransformOptions) => ({ ...context, transformerConfig: given });

  function compile(source: string, file: string, { supportsStaticESM }: TransformOptions): string {
    const result = compileModule(
      { file, source, options: inline },
      {
        format: supportsStaticESM ? 'esm' : 'cjs',
        runtime: runtimeSpecifier(file),
        handleFiles: asModulesByDefault,
        // Jest transforms no installed file.
        takesFile: (path) => !isInPackage(path),
        expectsMocks: true,
      },
    );
    return codeOf(result, source);
  }

  return {
    canInstrument: inner.canInstrument,

    getCacheKey(source, file, context) {
      const innerKey = [
        inner.getCacheKey?.(source, file, forInner(context)),
        source,
        context.configString,
        context.instrument,
      ];
      return isOurs(file)
        ? moduleKey(file, source, innerKey, (onRead) => settingsFor(file, inline, onRead))
        : cacheKey(innerKey, [file]);
    },

    process(source, file, context) {
      if (!isOurs(file) || !goesFirst) {
        return inner.process(isOurs(file) ? compile(source, file, context) : source, file, forInner(context));
      }
      const output = inner.process(source, file, forInner(context));
      try {
        // No line moves, so its source map still holds.
        return { ...output, code: compile(output.code, file, context) };
      } catch (error) {
        // The text as it is written gives the same error, at the place where the user will find it.
        if (error instanceof CompileError) compile(source, file, context);
        throw error;
      }
    },
  };
}
