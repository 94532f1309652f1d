import { decodeRequest } from '../babel/fresh/loaderRequest';
import { formatProblem, messageOf } from '../diagnostics/problem';
import { OptionsError } from '../options/checkOptions';
import { isScriptOrComponent } from '../options/settings';
import { asModulesByDefault, compileModule, type ModuleResult } from '../project/compileModule';
import { isInPackage } from '../resolve/packages';
import { relativeSpecifier } from '../resolve/Resolver';
import { runtimeFile } from './runtimeFile';
import { withinRoot, type TurbopackRoot } from './turbopackRoot';
import { watchTypesWith } from './watchTypes';
import { isRawModule, assetWarning, placeInChain, type ChainContext } from './webpackChain';
import { addDependencies, type Compiler, type WatchContext } from './webpackDependencies';
import type * as WebpackRequests from './webpackRequests';

interface OwnContext {
  rootContext: string;
  query: unknown;
  target?: string;
  sourceMap?: boolean;
  // An internal of webpack and Rspack.
  _compiler?: Compiler;
  getOptions?(): Record<string, unknown>;
  emitWarning(warning: Error): void;
  callback(error: null, code: string | undefined, map: unknown): void;
}

type LoaderContext = WatchContext & ChainContext & OwnContext;

/**
 * The loader for webpack, Rspack and Turbopack. It takes the usual options, and `module: "cjs"` for code that
 * requires GraphQL files. The macro and the plugin also call it inline, with a `request`.
 */
function loader(this: LoaderContext, text?: string, earlierMap?: unknown): string | undefined {
  const { request, turbopackRoot, ...options } = optionsOf(this);
  const whole =
    typeof request === 'string'
      ? (require('./webpackRequests') as typeof WebpackRequests).answer(decodeRequest(request), this)
      : compile(this, text, options);
  const result = turbopackRoot ? withinRoot(whole, turbopackRoot as TurbopackRoot) : whole;
  addDependencies(this, result.dependencies, result);
  if (result.error) throw withoutStack(messageOf(result.error));
  for (const warning of result.warnings) this.emitWarning(withoutStack(formatProblem(warning)));

  const { code = text, map: ownMap } = result.output ?? {};
  const isGraphqlFile = result.output && !ownMap;
  // No line of a script moves, so an earlier loader's map still holds.
  const map = isGraphqlFile ? undefined : (earlierMap ?? (this.sourceMap && ownMap && JSON.parse(ownMap())));
  return map ? void this.callback(null, code, map) : code;
}

const knownOptions = new WeakMap<object, Record<string, unknown>>();

function compile(context: LoaderContext, code: string | undefined, given: Record<string, unknown>): ModuleResult {
  const { resourcePath: file, rootContext: cwd, query } = context;
  const { module: format = 'esm', transpiled = [], inheritsExports, ...fresh } = given;
  if (format !== 'esm' && format !== 'cjs') throw new OptionsError('The option "module" must be "esm" or "cjs".');
  const { acts, isTypeChecked } = placeInChain(context);
  // `/next` names the packages that the user has Next.js compile.
  const isTranspiled = (transpiled as string[]).some((name) =>
    file.replaceAll('\\', '/').includes(`/node_modules/${name}/`),
  );
  const isInstalledScript = isInPackage(file) && isScriptOrComponent(file) && !isTranspiled;
  const isLeftAlone = !acts || isInstalledScript || isRawModule(context);
  const warning = isLeftAlone || isScriptOrComponent(file) ? undefined : assetWarning(context);
  if (isLeftAlone || warning) {
    return { dependencies: new Set(), awaitsFiles: false, warnings: warning ? [warning] : [] };
  }

  // `/next` starts the types watcher itself.
  if (!('transpiled' in given)) watchTypesWith(context._compiler, { options: fresh, cwd });

  // Settings are remembered by the identity of their options.
  const key = typeof query === 'object' && query !== null ? query : undefined;
  if (key && !knownOptions.has(key)) knownOptions.set(key, fresh);
  return compileModule(
    { file, source: code, options: { options: key ? knownOptions.get(key) : fresh, cwd } },
    {
      format,
      isTypeChecked,
      inheritsExports: inheritsExports === true,
      runtime: relativeSpecifier(file, runtimeFile({ isBrowser: context.target === 'web' })),
      otherwise: 'graphql',
      // Rules tend to exclude packages.
      takesFile: (path) => !isInPackage(path),
      handleFiles: asModulesByDefault,
    },
  );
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
