import { dirname, join } from 'node:path';
import { unmatchedExclusions, isExclusion } from '../disk/glob';
import { isFile } from '../disk/stat';
import { configCandidates } from '../options/configFile';
import { shortPath } from '../cli/report';
import { projectSettings, type SourceScope } from './scope';

// What may be a slip in how a command was set up. These are no problems, since `--strict` has to go on passing.

export function warnOfOversights(scope: SourceScope): void {
  for (const message of [...unmatchedExclusionsOf(scope), ...unreadConfigsOf(scope)])
    console.error(`warning: ${message}`);
}

export function warnIfBelowProject(scope: SourceScope): void {
  const { configFile } = projectSettings(scope);
  const root = configFile ? dirname(configFile) : scope.cwd;
  if (root === scope.cwd || isFile(join(scope.cwd, 'package.json')) || !scope.globs.every(isExclusion)) return;
  console.error(`warning: Only this folder and what it imports are read. For the whole project, run this in ${root}.`);
}

function unmatchedExclusionsOf(scope: SourceScope): string[] {
  const { fragments, schema, exclude } = projectSettings(scope);
  const given = [{ cwd: scope.cwd, patterns: scope.globs }, fragments, schema];
  const configured = exclude
    ? unmatchedExclusions({ ...exclude, patterns: exclude.patterns.map((each) => `!${each}`) })
    : [];
  return [
    ...given.flatMap((globs) => (globs ? unmatchedExclusions(globs) : [])),
    ...configured.map((pattern) => `${pattern.slice(1)} of the option "exclude"`),
  ].map((subject) => `The exclusion ${subject} matches no file.`);
}

function unreadConfigsOf(scope: SourceScope): string[] {
  const { configFile } = projectSettings(scope);
  if (!configFile) return [];
  return configCandidates(dirname(configFile))
    .filter((file) => file !== configFile && isFile(file))
    .map((file) => `${shortPath(file)} is not read, since ${shortPath(configFile)} comes first. Keep one of them.`);
}
