import { findFiles } from '../disk/glob';
import { isFile, realPathOf } from '../disk/stat';
import { isGenerated, PROJECT_BANNER } from '../disk/write';
import { readScriptText } from '../javascript/parseScript';
import { hasGraphqlEnding } from '../options/settings';
import { exclusionsOf } from '../project/exclusions';
import { withoutOutput } from '../project/projectFiles';
import { buildOf, projectSettings, type SourceScope } from '../project/scope';
import { declarationPath } from '../types/fileDeclarations';

/** Declarations of ours that nothing calls for any more. `current` are this run's. */
export function leftOverFiles(current: readonly string[], scope: SourceScope): string[] {
  const patterns = [
    '**/*.d.ts',
    '**/graphql-types.ts',
    ...projectSettings(scope).extensions.map((ending) => `**/*.d${ending}.ts`),

    ...exclusionsOf(scope),
  ];
  const found = findFiles({ cwd: scope.cwd, patterns }, withoutOutput(scope.cwd));
  const written = new Set(current);
  const unused = new Set(found.filter((path) => !written.has(path) && isUnused(path, scope)));
  if (unused.size === 0) return [];

  // A declaration that stays may be a link to one of these.
  const staying = [...current, ...found].filter((path) => !unused.has(path) && isFile(path));
  const targets = new Set(staying.map((path) => realPathOf(path)));
  return [...unused].filter((path) => !targets.has(realPathOf(path)));
}

/** A declaration of another config, or outside this run's globs, may be current. One with another name than ours is a copy. */
function isUnused(path: string, scope: SourceScope): boolean {
  if (!isGenerated(path)) return false;
  const { settings } = buildOf(path, scope);
  if (readScriptText(path).startsWith(PROJECT_BANNER)) {
    // tsc writes such a declaration for a project's file that is no `.d.ts`, with its JavaScript beside it.
    return (
      settings.configFile === projectSettings(scope).configFile &&
      !(path.endsWith('.d.ts') && isFile(path.replace(/d\.ts$/, 'js')))
    );
  }
  const source = path.replace(/\.d(\.\w+)?\.ts$/, '$1');
  return hasGraphqlEnding(source, settings) && (!isFile(source) || declarationPath(source, settings) !== path);
}
