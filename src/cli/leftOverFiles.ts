import { findFiles, isExclusion } from '../disk/glob';
import { isFile, realPathOf } from '../disk/stat';
import { isGenerated } from '../disk/write';
import { readScriptText } from '../javascript/parseScript';
import { hasGraphqlEnding } from '../options/settings';
import { PROJECT_BANNER } from '../project/ProjectTypes';
import { declarationPath } from '../types/fileDeclarations';
import { buildOf, projectSettings } from './sources';

/** Declarations of ours that nothing calls for any more. `current` are this run's, and `globs` the user's. */
export function leftOverFiles(current: readonly string[], globs: readonly string[]): string[] {
  const patterns = [
    '**/*.d.ts',
    ...projectSettings().extensions.map((ending) => `**/*.d${ending}.ts`),
    '!{dist,build,out,coverage}/**',
    ...globs.filter(isExclusion),
  ];
  const found = findFiles({ cwd: process.cwd(), patterns });
  const written = new Set(current);
  const unused = new Set(found.filter((path) => !written.has(path) && isUnused(path)));
  if (unused.size === 0) return [];

  // A declaration that stays may be a link to one of these.
  const staying = [...current, ...found].filter((path) => !unused.has(path) && isFile(path));
  const targets = new Set(staying.map((path) => realPathOf(path)));
  return [...unused].filter((path) => !targets.has(realPathOf(path)));
}

/** Files of another config, or outside this run's globs, may well be current. One that we would not name so is a copy. */
function isUnused(path: string): boolean {
  if (!isGenerated(path)) return false;
  const { settings } = buildOf(path);
  if (readScriptText(path).startsWith(PROJECT_BANNER)) return settings.configFile === projectSettings().configFile;
  const source = path.replace(/\.d(\.\w+)?\.ts$/, '$1');
  return hasGraphqlEnding(source, settings) && (!isFile(source) || declarationPath(source, settings) !== path);
}
