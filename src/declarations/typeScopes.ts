import { dirname } from 'node:path';
import { absoluteGlob, isExclusion } from '../disk/glob';
import { findConfig } from '../options/configFile';
import { isInPackage } from '../resolve/packages';
import { projectSettings, type SourceScope } from '../project/scope';
import { findSources } from '../project/sources';

/**
 * One scope for each `types.out` that a command covers. Such a file needs all the sources of its config,
 * so those are looked for from the config's own folder, wherever the command was started.
 */
export function typeScopes(scope: SourceScope): SourceScope[] {
  const { cwd, globs } = scope;
  const { configFile, types } = projectSettings(scope);
  const exclusions = globs.filter(isExclusion).map((glob) => absoluteGlob(cwd, glob));
  const folders = new Set(findSources(scope, 'all').files.map((file) => dirname(file)));
  const configs = new Set(Array.from(folders, (folder) => findConfig(folder, () => {})?.file));

  const foldersByOut = new Map<string, string[]>();
  for (const folder of [...configs].flatMap((file) => (file && !isInPackage(file) ? dirname(file) : []))) {
    const out = folder === cwd ? undefined : projectSettings({ cwd: folder, globs: [] }).types?.out;
    if (out && out !== types?.out) foldersByOut.set(out, [...(foldersByOut.get(out) ?? []), folder]);
  }
  const packages = Array.from(foldersByOut.values(), (all) => ({
    onProgress: scope.onProgress,
    cwd: all[0]!,
    globs: [...(all.length > 1 ? all : []), ...exclusions],
  }));
  if (packages.length > 0 && !configs.has(configFile)) return packages;
  const isBelowConfig = types && types.base !== cwd && exclusions.length === globs.length;
  return [isBelowConfig ? { ...scope, cwd: types.base, globs: exclusions } : scope, ...packages];
}
