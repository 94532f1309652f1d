import { startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { absoluteGlob, findFiles, findFolders, isExclusion, type Globs } from '../disk/glob';
import type { Watch } from '../disk/watchPaths';
import { placeOfKey } from '../options/configFile';
import { hasEnding, type Settings } from '../options/settings';
import { exclusionsOf } from '../project/exclusions';
import { sourceEndings } from '../project/projectFiles';
import { projectSettings, type SourceScope } from '../project/scope';

/** The files that the option `types.documents` names, if it is set. They may be tests, or lie outside the project. */
export function listedDocuments(scope: SourceScope, watch?: Watch): string[] | undefined {
  const settings = projectSettings(scope);
  const { documents, base = '' } = settings.types ?? {};
  if (!documents) return undefined;
  const globs = { cwd: base, patterns: [documents, exclusionsOf(scope)].flat() };
  if (watch) for (const folder of findFolders(globs)) watch(folder);
  const given = scope.globs.every(isExclusion)
    ? undefined
    : new Set(findFiles({ cwd: scope.cwd, patterns: scope.globs }));
  const isSource = (file: string) => hasEnding(file, sourceEndings(settings)) && !file.endsWith('.d.ts');
  return findFiles(globs).filter((file) => isSource(file) && (given?.has(file) ?? true));
}

/** A misspelt glob would give a file with no types, and nothing to say why. */
export function noDocumentsWarning({ configFile, types }: Settings): Problem {
  const place = configFile ? placeOfKey(configFile, 'types.documents') : startOfFile(types!.out);
  return { code: 'types-location', place, message: 'The option "types.documents" matches no file.' };
}

/** The listed files can spread each other's fragments by name, as a generator's input does. No build sees that. */
export function fragmentsForTyping({ fragments, types }: Settings): Globs | undefined {
  if (!types?.documents) return fragments;
  const { patterns = [], cwd = '' } = fragments ?? {};
  return { cwd: types.base, patterns: [types.documents, patterns.map((glob) => absoluteGlob(cwd, glob))].flat() };
}
