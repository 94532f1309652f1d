import { extname, isAbsolute, join, normalize } from 'node:path';
import { warnOfStaleness } from '../diagnostics/printWarning';
import { CompileError, formatProblem } from '../diagnostics/problem';
import { isFile, withCachedStats, type StatCache } from '../disk/stat';
import type { CodeStyle } from '../emit/ModuleWriter';
import { mayHoldGraphql } from '../find/mayHoldGraphql';
import { isAstro } from '../javascript/astro';
import type { HostParser } from '../javascript/hostParser';
import { modulesIn } from '../javascript/parseScript';
import type { Options } from '../options/Options';
import {
  COMPONENT_EXTENSIONS,
  hasEnding,
  hasGraphqlEnding,
  isScriptOrComponent,
  settingsFor,
  type InlineOptions,
} from '../options/settings';
import { asModules, compileModule, type Adapter } from '../project/compileModule';
import { PACKAGE_NAME } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import { isRawImport } from '../resolve/rawImports';
import { isRecord } from '../util/isRecord';
import { HELPERS_FILE, HELPERS_NAME, RUNTIME_NAME, runtimeFile } from './runtimeFile';
import { transformFilters } from './viteFilters';
import { DevWatcher, type DevServer } from './viteWatcher';
import { watchTypes } from './watchTypes';

interface PluginContext {
  addWatchFile(path: string): void;
  warn(message: string): void;
  parse?: HostParser;
  meta?: { watchMode?: boolean; rolldownVersion?: string };
}

type DefineCacheKey = (generate: (module: { id: string; sourceCode: string }) => false | undefined) => void;

interface VitestContext {
  defineCacheKeyGenerator?: DefineCacheKey;
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
  project?: { config?: { fsModuleCache?: boolean; experimental?: { fsModuleCache?: boolean } } };
}

interface ViteConfig {
  root: string;
  command: string;
  build?: { sourcemap?: unknown; watch?: unknown };
  plugins?: { name: string }[];
}

/** As much of a plugin's type as Vite and Rollup need, so that these declarations depend on neither. */
interface BundlerPlugin {
  name: string;
  enforce: 'pre';
}

const NAME = 'graphql-precompile';

/** Queries by which Vite and Rollup ask for a wrapper of their own around a module. */
const WRAPPER_QUERY = /[?&](?:(?:worker|sharedworker)(?:&|$)|commonjs-)/;

/** A plugin for Vite, Vitest and Rollup: GraphQL files become modules, and tags are compiled. */
function graphqlPrecompile(options: Options = {}): BundlerPlugin {
  let inline = { options, cwd: process.cwd() };
  let command: string | undefined;
  let expectsMocks = false;
  let watcher: DevWatcher | undefined;
  let stopTypes: (() => void) | undefined;
  let wantsMaps = true;
  /** Set in a build of Vite 8 that does not watch. */
  let isOneNativeBuild = false;
  /** Set in a build that does not watch, which needs one look at each path. */
  let statsOfBuild: StatCache | undefined;
  let noSharedTopLevelNames: CodeStyle['noSharedTopLevelNames'];

  const isVitest = () => expectsMocks || Boolean(process.env.VITEST);

  /** Undefined for a module that is not ours to compile. A virtual one is taken to be in the project's root. */
  function locate(id: string): { file: string; isVirtual: boolean } | undefined {
    const path = id.replace(/\?.*/, '');
    // Vue and Svelte ask for a component's blocks after we have compiled the whole file. Astro's scripts come only as blocks.
    const isBlock =
      hasEnding(path, COMPONENT_EXTENSIONS) && (isAstro(path) ? /[?&]type=(?!script)/ : /[?&]type=/).test(id);
    const query = id.slice(path.length);
    if (
      isRawImport(query) ||
      WRAPPER_QUERY.test(query) ||
      isBlock ||
      (isInPackage(path) && isScriptOrComponent(path))
    ) {
      return undefined;
    }
    const isVirtual = !isAbsolute(path);
    return { file: isVirtual ? join(inline.cwd, path.replace(/[^\w.-]/g, '_')) : normalize(path), isVirtual };
  }

  function transform(this: PluginContext, text: string, id: string) {
    const { file, isVirtual } = locate(id) ?? {};
    if (!file) return null;
    const isScript =
      (isVirtual && !id.startsWith('\0vite/') && extname(file) === '') || /[?&]html-proxy.*\.js$/.test(id);
    const adapter: Adapter = {
      format: 'esm',
      runtime: RUNTIME_NAME,
      noSharedTopLevelNames,
      otherwise: isScript ? 'script' : undefined,
      takesFile: () => !isVirtual,
      handleFiles: asModules,
      assumesModules: true,
      parse: this.meta?.rolldownVersion ? this.parse?.bind(this) : undefined,
      expectsMocks,
      hasHotUpdates: watcher !== undefined && !isVitest(),
    };
    const compile = () => compileModule({ file, source: text, options: inline }, adapter);
    const result = withCachedStats(
      () => {
        const compiled = compile();
        watcher?.track({ id, file, compile }, compiled);
        return compiled;
      },
      statsOfBuild ?? (isVitest() ? undefined : watcher?.recentStats),
    );
    const { output, error, dependencies, warnings } = result;
    // Vitest picks the tests to run again by these. It takes each for an import, so it gets no folder or missing file.
    if (isVitest()) [...dependencies].filter(isFile).forEach((path) => this.addWatchFile(path));
    else if (!watcher && !isOneNativeBuild) dependencies.forEach((path) => this.addWatchFile(path));

    if (error) throw withLocation((isAstro(file) && errorAsWritten(file, inline)) || error);
    for (const warning of warnings) this.warn(formatProblem(warning));
    if (!output) return null;
    const { code, map } = output;
    return map
      ? { code, map: wantsMaps ? map() : null }
      : { code, map: { mappings: '' }, moduleType: 'js', moduleSideEffects: false };
  }

  const buildHooks = {
    buildStart(this: PluginContext) {
      statsOfBuild = command === 'serve' || this.meta?.watchMode !== false ? undefined : new Map();
    },
    buildEnd: () => void (statsOfBuild = undefined),
    closeBundle: () => stopTypes?.(),
    resolveId: {
      filter: { id: new RegExp(`^${RUNTIME_NAME}`) },
      handler(source: string, _importer?: string, { ssr }: { ssr?: boolean } = {}) {
        if (source === HELPERS_NAME) return HELPERS_FILE;
        return source === RUNTIME_NAME ? runtimeFile({ isBrowser: command !== undefined && !ssr }) : null;
      },
    },
  };

  const plugin = {
    name: NAME,
    enforce: 'pre' as const,
    config: ({ worker }: { worker?: { plugins?: unknown } }) => ({
      optimizeDeps: { exclude: [`${PACKAGE_NAME}/macro`] },
      ssr: { noExternal: [PACKAGE_NAME] },
      // A build bundles workers with plugins of their own.
      worker: needsWorkerPlugin(worker?.plugins) ? { plugins: () => [graphqlPrecompile(options)] } : undefined,
    }),

    configResolved(this: Partial<PluginContext> | undefined, config: ViteConfig) {
      inline = { options, cwd: config.root };
      command = config.command;
      // Astro starts a server with the same plugin before it builds.
      if (command === 'build') watcher = undefined;
      wantsMaps = command === 'serve' || config.build?.sourcemap !== false;
      isOneNativeBuild = command === 'build' && !config.build?.watch && this?.meta?.rolldownVersion !== undefined;
      // React Router 7's `v8_splitRouteModules` cannot split a route whose exports share a top-level name.
      const splitsRoutes = config.plugins?.some(({ name }) => name.startsWith('react-router'));
      noSharedTopLevelNames = splitsRoutes ? { helpers: HELPERS_NAME } : undefined;
    },

    // Vitest 4's and 5's `fsModuleCache` ignores watched files, so no module with GraphQL may go into it.
    configureVitest(vitest: VitestContext) {
      expectsMocks = true;
      const define = vitest.defineCacheKeyGenerator ?? vitest.experimental_defineCacheKeyGenerator;
      const { fsModuleCache, experimental } = vitest.project?.config ?? {};
      if (!define && (fsModuleCache ?? experimental?.fsModuleCache)) {
        warnOfStaleness(
          'This version of Vitest cannot keep GraphQL out of its cache, so queries can go stale. Set fsModuleCache to false.',
        );
      }
      define?.(({ id, sourceCode }) => {
        const file = locate(id)?.file;
        const settings = file && settingsFor(file, inline);
        return settings &&
          (hasGraphqlEnding(file, settings) ||
            mayHoldGraphql({ file, code: sourceCode }, settings, asModules(settings.files)))
          ? false
          : undefined;
      });
    },

    configureServer(server: DevServer) {
      (watcher ??= new DevWatcher()).add(server);
      if (!process.env.VITEST) stopTypes = watchTypes(inline);
    },

    ...buildHooks,
    transform,

    applyToEnvironment() {
      // While Vite watches, a new config may appear at any time.
      const filters = isOneNativeBuild ? transformFilters(inline) : undefined;
      const withFilter = (filter: object, index: number) => ({
        ...(index === 0 ? buildHooks : {}),
        name: NAME,
        transform: { filter, handler: transform },
      });
      return filters?.map(withFilter) ?? true;
    },
  };
  return plugin;
}

/** Without this, Vite's overlay links to the module that was being compiled, which may only use the broken fragment. */
function withLocation(error: unknown): unknown {
  if (!(error instanceof CompileError)) return error;
  const { file, line, column } = error.problems[0]!.place;
  return Object.assign(error, { id: file, loc: { file, line, column } });
}

/** Astro hands us what it has made of a file. The file itself gives the same error, where the user will find it. */
function errorAsWritten(file: string, options: InlineOptions): unknown {
  const compile = (source: string) =>
    compileModule({ file, source, options }, { format: 'esm', handleFiles: asModules });
  return modulesIn(file)
    .map(compile)
    .find(({ error }) => error)?.error;
}

/** Not if the user has listed us there, or has the list that Vite 4 takes in place of a function. */
function needsWorkerPlugin(given: unknown): boolean {
  if (typeof given !== 'function') return given === undefined;
  return ![(given as () => unknown)()].flat(Infinity).some((each) => isRecord(each) && each.name === NAME);
}

export = graphqlPrecompile;
