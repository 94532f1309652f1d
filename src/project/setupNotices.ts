import { dirname, join } from 'node:path';
import type { Notice } from '../diagnostics/problem';
import { isExclusion, unmatchedExclusions } from '../disk/glob';
import { shortPath } from '../disk/paths';
import { isFile } from '../disk/stat';
import { configCandidates } from '../options/configFile';
import { projectSettings, type SourceScope } from './scope';

/** What may be a slip in how a command was set up. These are no warnings, since `--strict` has to go on passing. */
export function setupNotices(scope: SourceScope): Notice[] {
  return [...unmatchedExclusionsOf(scope), ...unreadConfigsOf(scope)];
}

/** For a command that is meant to see the whole project. */
export function belowProjectNotices(scope: SourceScope): Notice[] {
  const { configFile } = projectSettings(scope);
  const root = configFile ? dirname(configFile) : scope.cwd;
  if (root === scope.cwd || isFile(join(scope.cwd, 'package.json')) || !scope.globs.every(isExclusion)) return [];
  const message = `Only this folder and what it imports are read. For the whole project, run this in ${root}.`;
  return [{ code: 'below-project', message }];
}

function unmatchedExclusionsOf(scope: SourceScope): Notice[] {
  const { fragments, schema, exclude } = projectSettings(scope);
  const given = [{ cwd: scope.cwd, patterns: scope.globs }, fragments, schema];
  const configured = exclude
    ? unmatchedExclusions({ ...exclude, patterns: exclude.patterns.map((each) => `!${each}`) })
    : [];
  return [
    ...given.flatMap((globs) => (globs ? unmatchedExclusions(globs) : [])),
    ...configured.map((pattern) => `${pattern.slice(1)} of the option "exclude"`),
  ].map((subject) => ({ code: 'unmatched-exclusion', message: `The exclusion ${subject} matches no file.` }));
}

function unreadConfigsOf(scope: SourceScope): Notice[] {
  const { configFile, cwd } = projectSettings(scope);
  if (!configFile) return [];
  return configCandidates(dirname(configFile))
    .filter((file) => file !== configFile && isFile(file))
    .map((file) => ({
      code: 'unread-config',
      message: `${shortPath(cwd, file)} is not read, since ${shortPath(cwd, configFile)} comes first. Keep one of them.`,
    }));
}
