import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import type { Host } from '../compile/runPipeline';
import { formatProblem, messageOf } from '../diagnostics/problem';
import { tryStat } from '../disk/stat';
import type { Options } from '../options/Options';
import { hasEnding, SCRIPT_EXTENSIONS, settingsFor } from '../options/settings';
import { asModules, compileModule } from '../project/compileModule';
import { PACKAGE_NAME } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import { isRawImport } from '../resolve/rawImports';
import { anyOf } from '../util/anyOf';
import { codeOf } from './codeOf';
import { RUNTIME_NAME, runtimeFile } from './runtimeFile';

interface Build {
  /** Bun takes the same plugins, with nothing in this. */
  esbuild?: { version?: string };
  initialOptions?: {
    absWorkingDir?: string;
    external?: string[];
    loader?: Record<string, string>;
    platform?: string;
    sourcemap?: unknown;
  };
  onResolve(options: { filter: RegExp }, callback: () => { path: string; sideEffects: boolean }): void;
  onLoad(options: { filter: RegExp; namespace: string }, callback: (module: LoadedModule) => object | undefined): void;
}

interface LoadedModule {
  path: string;
  suffix?: string;
  with?: object;
}

/** As much of a plugin's type as esbuild needs, so that these declarations do not depend on it. */
interface EsbuildPlugin {
  name: string;
  setup(build: object): void;
}

/** A plugin for esbuild: GraphQL files become modules, and tags are compiled. */
function graphqlPrecompile(options: Options = {}): EsbuildPlugin {
  return { name: 'graphql-precompile', setup: (build) => setUp(build as Build, options) };
}

function setUp(build: Build, options: Options): void {
  const {
    absWorkingDir: cwd = process.cwd(),
    external = [],
    loader = {},
    platform,
    sourcemap,
  } = build.initialOptions ?? {};
  const isBun = !build.esbuild?.version && 'Bun' in globalThis;
  const inline = { options, cwd };
  const { extensions } = settingsFor(join(cwd, 'index.js'), inline);
  // An ending that the user has given to one of esbuild's own loaders stays with it.
  const ours = extensions.filter((ending) => !(ending in loader));
  const handleFiles: Host['handleFiles'] = (asked) =>
    ours.length < extensions.length ? (asked ?? 'foreign') : asModules(asked);

  if (!external.includes(RUNTIME_NAME) && !external.includes(PACKAGE_NAME)) {
    const path = runtimeFile({ isBrowser: (platform ?? 'browser') === 'browser' });
    build.onResolve({ filter: new RegExp(`^${RUNTIME_NAME}$`) }, () => ({ path, sideEffects: false }));
  }

  // Under `Bun.plugin`, every file that passes the filter has to be answered for.
  const filter = isBun
    ? new RegExp(`^(?!.*[/\\\\]node_modules[/\\\\]).*(?:${anyOf(SCRIPT_EXTENSIONS)})$|(?:${anyOf(ours)})$`)
    : /\.\w+$/;
  build.onLoad({ filter, namespace: 'file' }, ({ path: file, suffix = '', with: attributes }) => {
    const isScript = SCRIPT_EXTENSIONS.includes(extname(file)) && !isInPackage(file);
    if (isRawImport(suffix, attributes) || !(isScript || hasEnding(file, ours))) return undefined;
    const source = isScript ? readFileSync(file, 'utf8') : undefined;
    const result = compileModule(
      { file, source, options: inline },
      { format: 'esm', runtime: RUNTIME_NAME, handleFiles },
    );
    if (isBun) {
      return {
        contents: codeOf(result, source),
        loader: /\.[cm]?ts$/.test(file) ? 'ts' : file.endsWith('.tsx') ? 'tsx' : 'jsx',
      };
    }
    const { output, error, dependencies, warnings } = result;
    const isFolder = (path: string) => tryStat(path)?.isDirectory();
    return {
      // esbuild reads a source as a URL from the file's folder.
      contents: output?.map && sourcemap ? withMap(output.code, output.map(basename(file))) : output?.code,
      loader: isScript ? 'default' : 'js',
      // esbuild 0.28's watch mode recovers only from an error that is returned together with what to watch.
      errors: error ? [{ text: messageOf(error) }] : [],
      warnings: warnings.map((warning) => ({ text: formatProblem(warning) })),
      watchFiles: [file, ...[...dependencies].filter((path) => !isFolder(path))],
      watchDirs: [...dependencies].filter(isFolder),
    };
  });
}

function withMap(code: string, map: string): string {
  // No line of ours may begin like this comment, or tools take it for our own source map.
  return [code, '//# sourceMappingURL=data:application/json;base64,' + Buffer.from(map).toString('base64')].join('\n');
}

export = graphqlPrecompile;
