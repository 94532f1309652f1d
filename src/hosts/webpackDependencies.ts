import { join } from 'node:path';
import { warnOfStaleness } from '../diagnostics/printWarning';
import { tryStat } from '../disk/stat';
import { PACKAGE_NAME } from '../resolve/ownPackage';

export interface Compiler {
  watchMode?: boolean;
  hooks?: { watchClose?: { tap(name: string, action: () => void): void } };
}

export interface WatchContext {
  resourcePath: string;
  addDependency(path: string): void;
  addContextDependency(path: string): void;
  addMissingDependency?(path: string): void;
  cacheable(isCacheable: boolean): void;
  // Internals of webpack 5, which other hosts of loaders may lack.
  _module?: object;
  _compilation?: { moduleGraph?: { getIssuer(module?: object): { buildInfo?: { cacheable?: boolean } } | null } };
}

/**
 * webpack watches a folder with all that is below it, so folders are added only when a new file would matter,
 * and never one that holds `node_modules`.
 */
export function addDependencies(
  context: WatchContext,
  paths: Iterable<string>,
  { awaitsFiles }: { awaitsFiles: boolean },
): void {
  for (const path of paths) {
    const stats = tryStat(path);
    if (!stats && context.addMissingDependency) context.addMissingDependency(path);
    else if (!stats?.isDirectory()) context.addDependency(path);
    else if (awaitsFiles && !tryStat(join(path, 'node_modules'))) context.addContextDependency(path);
  }
}

/** babel-loader cannot make a script depend on a folder. Instead, the script is compiled again in every build. */
export function keepImporterUncached(context: WatchContext): void {
  context.cacheable(false);
  const buildInfo = context._compilation?.moduleGraph?.getIssuer(context._module)?.buildInfo;
  if (buildInfo) return void (buildInfo.cacheable = false);
  warnOfStaleness(
    `This bundler cannot be made to compile ${context.resourcePath} again when a file is added. Save that script then, or use ${PACKAGE_NAME}/webpack.`,
  );
}
