import { pathToFileURL } from 'node:url';
import { CompileError } from '../diagnostics/problem';
import type { Options } from '../options/Options';
import { isScriptOrComponent, settingsFor } from '../options/settings';
import { asModulesByDefault, compileModule } from '../project/compileModule';
import { runtimeSpecifier } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import { requireFromProject, resolveInstalled } from '../resolve/requireFromProject';
import { andThen, type MaybePromise } from '../util/andThen';
import { cacheKey, moduleKey } from './cacheKey';
import { codeOf } from './codeOf';
import type { Transformed, Transformer, TransformOptions } from './jestTypes';

export interface Upstream {
  /** Unset for the scripts that no transformer takes. */
  readonly name?: string;
  readonly options?: object;
  /** The folder to find it from. */
  readonly root: string;
}

type Step<Result> = (source: string, file: string, context: TransformOptions) => MaybePromise<Result>;

interface TransformerModule {
  canInstrument?: boolean;
  process?: Step<Transformed>;
  processAsync?: Step<Transformed>;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<string>;
  createTransformer?(options?: object): MaybePromise<TransformerModule>;
  default?: TransformerModule;
}

const UNCHANGED: TransformerModule = { process: (code) => ({ code }) };

/** Compiles the text of scripts for a transformer that runs no Babel plugin. Each step is asynchronous only if that transformer's is. */
export function aroundTransformer(upstream: Upstream, options: Options): MaybePromise<Transformer> {
  const created = andThen(load(upstream), (loaded) => {
    const module = loaded.default ?? loaded;
    return module.createTransformer?.(upstream.options) ?? module;
  });
  return andThen(created, (inner) => wrap(inner, upstream, options) as Transformer);
}

function load({ name, root }: Upstream): MaybePromise<TransformerModule> {
  if (name === undefined) return UNCHANGED;
  try {
    return requireFromProject([name], root);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'ERR_REQUIRE_ESM' && code !== 'ERR_REQUIRE_ASYNC_MODULE') throw error;
    return import(pathToFileURL(resolveInstalled([name], root)!).href) as Promise<TransformerModule>;
  }
}

function wrap(
  inner: TransformerModule,
  { name = '', options: given, root }: Upstream,
  options: Options,
): TransformerModule {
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

  function keyAround(step: Step<string> | undefined): Step<string> {
    return (source, file, context) =>
      andThen(step?.call(inner, source, file, forInner(context)), (theirs) => {
        const innerKey = [theirs, source, context.configString, context.instrument];
        return isOurs(file)
          ? moduleKey(file, source, innerKey, (onRead) => settingsFor(file, inline, onRead))
          : cacheKey(innerKey, [file]);
      });
  }

  function processAround(step: Step<Transformed>): Step<Transformed> {
    return (source, file, context) => {
      const run = (text: string) => step.call(inner, text, file, forInner(context));
      if (!isOurs(file)) return run(source);
      if (!goesFirst) return run(compile(source, file, context));
      return andThen(run(source), (output) => {
        try {
          // No line moves, so its source map still holds.
          return { ...output, code: compile(output.code, file, context) };
        } catch (error) {
          // The text as it is written gives the same error, at the place where the user will find it.
          if (error instanceof CompileError) compile(source, file, context);
          throw error;
        }
      });
    };
  }

  return {
    canInstrument: inner.canInstrument,
    getCacheKey: keyAround(inner.getCacheKey),
    getCacheKeyAsync: inner.getCacheKeyAsync && keyAround(inner.getCacheKeyAsync),
    process: inner.process && processAround(inner.process),
    processAsync: inner.processAsync && processAround(inner.processAsync),
  };
}
