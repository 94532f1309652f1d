import { findFiles } from '../disk/glob';
import { isFile, realPathOf } from '../disk/stat';
import { isGenerated, PROJECT_BANNER } from '../disk/write';
import { readScriptText } from '../javascript/parseScript';
import { hasGraphqlEnding } from '../options/settings';
import { exclusionsOf } from '../project/exclusions';
import { withoutOutput } from '../project/projectFiles';
import { buildOf, projectSettings, type SourceScope } from '../project/scope';
import { declarationPath } from '../types/fileDeclarations';
import { isFromElsewhere, wasWrittenAsTypesFile } from './typesFileMarks';

/** Declarations of ours that nothing calls for any more. `current` are this run's, and `sources` the files that it has read. */
export function leftOverFiles(current: readonly string[], sources: readonly string[], scope: SourceScope): string[] {
  const settings = projectSettings(scope);
  const patterns = [
    '**/*.d.{ts,mts,cts}',
    '**/graphql-types.ts',
    ...settings.extensions.map((ending) => `**/*.d${ending}.ts`),
    ...exclusionsOf(scope),
  ];
  const found = [
    ...findFiles({ cwd: scope.cwd, patterns }, withoutOutput(scope.cwd)),
    ...sources.filter((file) => wasWrittenAsTypesFile(file, settings.types!.base)),
  ];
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
    // tsc writes such a declaration for a types file that is no `.d.ts`, with its JavaScript beside it.
    const isFromTsc = /\.d\.[cm]?ts$/.test(path) && isFile(path.replace(/d\.([cm]?)ts$/, '$1js'));
    return (
      settings.configFile === projectSettings(scope).configFile && !isFromTsc && !isFromElsewhere(readScriptText(path))
    );
  }
  const source = path.replace(/\.d(\.\w+)?\.ts$/, '$1');
  return hasGraphqlEnding(source, settings) && (!isFile(source) || declarationPath(source, settings) !== path);
}
