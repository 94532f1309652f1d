import { CompileError, messageOf } from '../diagnostics/problem';
import { findFolders } from '../disk/glob';
import { Snapshot } from '../disk/Snapshot';
import { hasContent, removeFile, writeWhole } from '../disk/write';
import { findConfig } from '../options/configFile';
import { objectionToWriting } from '../types/fileDeclarations';
import { EXIT, UsageError, type Command } from './Command';
import { generateTypes } from './generateTypes';
import { count, printProblems, shortPath } from './report';

const POLL_MS = 250;

export const types: Command = {
  summary: "Write a declaration beside each GraphQL file, and with the option types, the project's types.",
  flags: {
    check: { description: 'Write nothing, and fail if a declaration is out of date.' },
    watch: { description: 'Write them again after each change.' },
  },

  run(globs, { check, watch }) {
    if (check && watch) throw new UsageError('--check and --watch cannot be used together.');
    if (!watch) return update(globs, Boolean(check));
    keepUpdated(globs);
    return EXIT.fine;
  },
};

function update(globs: readonly string[], onlyChecks: boolean, onRead: (path: string) => void = () => {}): number {
  const { sources, contents, leftOver, warnings, ...found } = generateTypes(globs, onRead);
  const changed = [...contents].filter(([path, content]) => !hasContent(path, content));
  const objections = changed.flatMap(([path]) => objectionToWriting(path) ?? []);
  const errors = [...found.errors, ...objections];
  printProblems('warning', warnings);
  printProblems('error', errors);
  // A project file without a broken document's types would only cause more errors, far from the cause.
  const isWritable = (path: string) =>
    !objections.some(({ place }) => place.file === path) &&
    (found.errors.length === 0 || !found.projectFiles.includes(path));

  const outdated = changed.filter(([path]) => isWritable(path));
  const removed = found.errors.length > 0 ? [] : leftOver;
  for (const [path, content] of outdated) {
    if (onlyChecks) console.error(`${shortPath(path)} is out of date.`);
    else writeWhole(path, content);
  }
  for (const path of removed) {
    if (onlyChecks) console.error(`${shortPath(path)} is left over.`);
    else remove(path);
  }
  for (const path of found.errors.length > 0 ? found.projectFiles : []) {
    console.error(`${shortPath(path)} is not updated until these errors are mended.`);
  }
  const removals = removed.length > 0 ? `, ${removed.length} ${onlyChecks ? 'left over' : 'removed'}` : '';
  console.log(
    `${count(sources.files.length, 'file')}: ${count(outdated.length, 'declaration')} ${onlyChecks ? 'out of date' : 'written'}${removals}.`,
  );
  return errors.length > 0 || (onlyChecks && outdated.length + removed.length > 0) ? EXIT.problems : EXIT.fine;
}

function remove(path: string): void {
  removeFile(path);
  console.log(`${shortPath(path)} was left over, and is removed.`);
}

/** Polls, since a recursive watcher would take in all of `node_modules`. */
function keepUpdated(globs: readonly string[]): void {
  const snapshot = new Snapshot();
  const watch = (path: string) => snapshot.add(path);
  try {
    const cwd = process.cwd();
    findFolders({ cwd, patterns: ['**', ...globs] }).forEach(watch);
    findConfig(cwd, watch);
    update(globs, false, watch);
  } catch (error) {
    if (error instanceof CompileError) printProblems('error', error.problems);
    else console.error(messageOf(error));
  }
  const poll = () => (snapshot.isCurrent() ? setTimeout(poll, POLL_MS) : keepUpdated(globs));
  setTimeout(poll, POLL_MS);
}
