import { messageOf } from '../diagnostics/problem';
import { tryStat } from '../disk/stat';
import { OptionsError } from '../options/checkOptions';
import { settingsFor } from '../options/settings';
import { decodeRequest } from '../plugin/loaderRequest';
import { planRequest, sitesModule } from '../plugin/sitesModule';
import { fileModule, openFile } from '../standalone/fileModule';

interface LoaderContext {
  resourcePath: string;
  rootContext: string;
  query: unknown;
  getOptions?(): Record<string, unknown>;
  addDependency(path: string): void;
  addMissingDependency?(path: string): void;
  emitWarning(warning: Error): void;
}

/**
 * The webpack loader for GraphQL files. It takes the usual options, and `module: "cjs"` for code that uses `require`.
 * The macro and the plugin also call it inline, with a `request`.
 */
function loader(this: LoaderContext): string {
  const dependencies = new Set<string>();
  try {
    return compile(this, dependencies);
  } catch (error) {
    throw withoutStack(messageOf(error));
  } finally {
    for (const path of dependencies) {
      if (!tryStat(path) && this.addMissingDependency) this.addMissingDependency(path);
      else this.addDependency(path);
    }
  }
}

function compile(context: LoaderContext, dependencies: Set<string>): string {
  const { resourcePath: file, rootContext: cwd } = context;
  const { request: encoded, module: format = 'esm', ...options } = optionsOf(context);
  const warn = (message: string) => context.emitWarning(withoutStack(message));

  if (typeof encoded === 'string') {
    const request = decodeRequest(encoded);
    if ('error' in request) {
      request.dependencies.forEach((path) => dependencies.add(path));
      throw new Error(request.error);
    }
    const plan = planRequest(file, request, dependencies);
    plan.compilation.reportWarnings(warn);
    return sitesModule(plan, request.format);
  }

  if (format !== 'esm' && format !== 'cjs') throw new OptionsError('The option "module" must be "esm" or "cjs".');
  const settings = settingsFor(file, { options, cwd }, (path) => dependencies.add(path));
  const { compilation, compiled } = openFile(file, settings, dependencies);
  compilation.reportWarnings(warn);
  return fileModule(compilation, compiled, format);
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
