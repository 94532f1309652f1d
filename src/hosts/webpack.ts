import { dirname, resolve } from 'node:path';
import { decodeRequest } from '../babel/fresh/loaderRequest';
import { planRequest, sitesModule } from '../babel/fresh/sitesModule';
import type { Compilation } from '../compile/Compilation';
import { messageOf } from '../diagnostics/problem';
import { fileModule, openFile } from '../emit/fileModule';
import { OptionsError } from '../options/checkOptions';
import { settingsFor } from '../options/settings';
import { addDependencies, keepImporterUncached, type WatchContext } from './webpackDependencies';

interface LoaderContext extends WatchContext {
  resourcePath: string;
  rootContext: string;
  query: unknown;
  getOptions?(): Record<string, unknown>;
  emitWarning(warning: Error): void;
}

/**
 * The webpack loader for GraphQL files. It takes the usual options, and `module: "cjs"` for code that uses `require`.
 * The macro and the plugin also call it inline, with a `request`.
 */
function loader(this: LoaderContext): string {
  const dependencies = new Set<string>();
  let awaitsFiles = true;
  try {
    const { code, compilation } = compile(this, dependencies);
    compilation?.reportWarnings((message) => this.emitWarning(withoutStack(message)));
    awaitsFiles = compilation?.awaitsFiles ?? true;
    return code;
  } catch (error) {
    throw withoutStack(messageOf(error));
  } finally {
    addDependencies(this, dependencies, { awaitsFiles });
  }
}

function compile(context: LoaderContext, dependencies: Set<string>): { code: string; compilation?: Compilation } {
  const { resourcePath: file, rootContext: cwd } = context;
  const { request: encoded, module: format = 'esm', ...options } = optionsOf(context);
  const request = typeof encoded === 'string' ? decodeRequest(encoded) : undefined;

  if (request && 'watch' in request) {
    request.watch.forEach((path) => dependencies.add(resolve(dirname(file), path)));
    keepImporterUncached(context);
    if (request.error !== undefined) throw new Error(request.error);
    return { code: '' };
  }
  if (request) {
    const plan = planRequest(file, request, dependencies);
    return { code: sitesModule(plan, request.format), compilation: plan.compilation };
  }

  if (format !== 'esm' && format !== 'cjs') throw new OptionsError('The option "module" must be "esm" or "cjs".');
  const settings = settingsFor(file, { options, cwd }, (path) => dependencies.add(path));
  const { compilation, compiled } = openFile(file, settings, dependencies);
  return { code: fileModule(compilation, compiled, format), compilation };
}

/** webpack 4 has no `getOptions`. */
function optionsOf(context: LoaderContext): Record<string, unknown> {
  if (context.getOptions) return context.getOptions();
  return typeof context.query === 'string'
    ? Object.fromEntries(new URLSearchParams(context.query))
    : { ...(context.query as object) };
}

/** The message points at the user's file. Our own stack would only bury that. */
function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { hideStack: true });
}

export = loader;
