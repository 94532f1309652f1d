import { dirname, resolve } from 'node:path';
import type { FileRequest, LoaderRequest, SitesRequest } from '../babel/fresh/loaderRequest';
import { compileSites } from '../babel/fresh/sitesModule';
import { webpackModules } from '../babel/fresh/webpackModules';
import { findConfig } from '../options/configFile';
import { settingsWith } from '../options/settings';
import { compileModule, type ModuleResult } from '../project/compileModule';
import { installedName } from '../resolve/ownPackage';
import { runtimeFile } from './runtimeFile';
import { keepImporterUncached, type WatchContext } from './webpackDependencies';

type Context = WatchContext & { rootContext: string };

/** The module that the plugin or the macro asked for when it called the loader inline. */
export function answer(request: LoaderRequest, context: Context): ModuleResult {
  const dependencies = new Set<string>();
  const plain = { dependencies, awaitsFiles: true, warnings: [] };
  try {
    if ('code' in request) return { ...plain, output: { code: request.code } };
    if ('file' in request) return answerFile(request, context, dependencies);
    if ('macroSource' in request) return answerSites(request, context.resourcePath);
    for (const path of request.watch) dependencies.add(resolve(dirname(context.resourcePath), path));
    keepImporterUncached(context);
    return { ...plain, output: { code: '' }, error: request.error };
  } catch (error) {
    return { ...plain, error };
  }
}

function answerFile(
  { file, config, options, cwd }: FileRequest,
  { rootContext }: Context,
  read: Set<string>,
): ModuleResult {
  const configFile = config === undefined ? undefined : findConfig(resolve(config), (path) => read.add(path));
  const settings = settingsWith(configFile, { options, cwd: resolve(cwd) });
  // A module with no resource resolves its imports from webpack's context.
  const name = installedName({ file: resolve(rootContext, 'index.js'), code: '' });
  const runtime = name ? `${name}/runtime` : runtimeFile({ isBrowser: true });
  const result = compileModule(
    { file: resolve(file), options: settings },
    { format: 'esm', otherwise: 'graphql', runtime },
  );
  // The importer has reported the same warnings.
  return { ...result, warnings: [], dependencies: new Set([resolve(file), ...read, ...result.dependencies]) };
}

function answerSites(request: SitesRequest, file: string): ModuleResult {
  const { output: code, ...outcome } = compileSites(file, request, (plan, inline) => ({
    format: request.format,
    fileModules: webpackModules(plan, inline),
  }));
  return { ...outcome, output: code === undefined ? undefined : { code } };
}
