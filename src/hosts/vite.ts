import { dirname, extname, isAbsolute, normalize } from 'node:path';
import { isFile } from '../disk/stat';
import { fileModule, openFile } from '../emit/fileModule';
import { mentionsGraphql } from '../find/mayHoldGraphql';
import type { Options } from '../options/Options';
import { hasGraphqlEnding, SCRIPT_EXTENSIONS, settingsFor } from '../options/settings';
import { PACKAGE_NAME } from '../resolve/ownPackage';
import { compileScript } from './viteScripts';

interface PluginContext {
  addWatchFile(path: string): void;
  warn(message: string): void;
}

interface DevServer {
  watcher: { on(event: 'all', listener: (event: string, path: string) => void): unknown };
  moduleGraph: { getModuleById(id: string): object | undefined };
  reloadModule(module: object): Promise<void>;
}

/** As much of a plugin's type as Vite and Rollup need, so that these declarations depend on neither. */
interface BundlerPlugin {
  name: string;
  enforce: 'pre';
}

/** Queries by which Vite asks for a file's bytes or address and not for its value. */
const NOT_A_MODULE = /[?&](?:raw|url|inline|worker|sharedworker)(?:&|$)/;

/** A plugin for Vite and Rollup: GraphQL files become modules, and tags in scripts are compiled. */
function graphqlPrecompile(options: Options = {}): BundlerPlugin {
  let cwd = process.cwd();
  let isDevServer = false;
  const dependenciesById = new Map<string, Set<string>>();

  function compile(context: PluginContext, code: string, file: string, dependencies: Set<string>) {
    const inline = { options, cwd };
    const settings = settingsFor(file, inline, (path) => dependencies.add(path));
    if (hasGraphqlEnding(file, settings)) {
      const { compilation, compiled } = openFile(file, settings, dependencies);
      compilation.reportWarnings((message) => context.warn(message));
      return {
        code: fileModule(compilation, compiled, 'esm'),
        map: { mappings: '' },
        moduleType: 'js',
        moduleSideEffects: false,
      };
    }
    // Each GraphQL file is a module of its own, so that it is in the bundle once and updates alone.
    const forScripts = { ...settings, inlineImports: options.inlineImports ?? false };
    const isOwnScript = SCRIPT_EXTENSIONS.includes(extname(file)) && !file.includes('node_modules');
    // The config cannot change what becomes of a stylesheet or a dependency.
    if (!isOwnScript) dependencies.clear();
    return isOwnScript && mentionsGraphql(code, forScripts)
      ? compileScript({ file, code, settings: forScripts, inline, dependencies })
      : null;
  }

  const plugin = {
    name: 'graphql-precompile',
    enforce: 'pre' as const,
    config: () => ({ optimizeDeps: { exclude: [`${PACKAGE_NAME}/macro`] } }),

    configResolved({ root, command }: { root: string; command: string }) {
      cwd = root;
      isDevServer = command === 'serve';
    },

    // The dev server takes a watched path for an import, so it cannot be given a folder or a missing file.
    // It also forgets the watched paths of a module that failed.
    configureServer(server: DevServer) {
      server.watcher.on('all', (event, path) => {
        for (const [id, dependencies] of dependenciesById) {
          const isAffected = dependencies.has(path) || (event !== 'change' && dependencies.has(dirname(path)));
          const module = isAffected ? server.moduleGraph.getModuleById(id) : undefined;
          if (module) void server.reloadModule(module);
        }
      });
    },

    transform(this: PluginContext, code: string, id: string) {
      const path = id.replace(/\?.*/, '');
      if (!isAbsolute(path) || NOT_A_MODULE.test(id)) return null;
      const dependencies = new Set<string>();
      let hasFailed = true;
      try {
        const result = compile(this, code, normalize(path), dependencies);
        hasFailed = false;
        return result;
      } finally {
        const untracked = new Set<string>();
        for (const dependency of dependencies) {
          if (!isDevServer || isFile(dependency)) this.addWatchFile(dependency);
          if (isDevServer && (hasFailed || !isFile(dependency))) untracked.add(dependency);
        }
        if (untracked.size > 0) dependenciesById.set(id, untracked);
        else dependenciesById.delete(id);
      }
    },
  };
  return plugin;
}

export = graphqlPrecompile;
