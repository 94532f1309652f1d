import { basename, dirname, join, resolve } from 'node:path';
import { EXIT } from '../cli/Command';
import { printError, printList, printProblems } from '../cli/printProblems';
import { shortPath } from '../cli/report';
import { entriesOf } from '../disk/findUp';
import { findFolders, isExclusion } from '../disk/glob';
import { isOutside } from '../disk/paths';
import { foldersUpFrom, isFile, tryStat } from '../disk/stat';
import { watchPaths, type Watch } from '../disk/watchPaths';
import { hasContent, removeFile, writeIfChanged, writeWhole } from '../disk/write';
import { findConfig } from '../options/configFile';
import { OUTPUT_FOLDERS } from '../project/projectFiles';
import type { SourceScope } from '../project/scope';
import { overwriteProblem } from '../types/fileDeclarations';
import { count, tally } from '../util/count';
import { generateTypes } from './generateTypes';
import { typeScopes } from './typeScopes';

interface Style {
  readonly onlyChecks?: boolean;
  /** For a dev server, which has no use for a line that says that nothing was written. */
  readonly isQuiet?: boolean;
  readonly watch?: Watch;
}

/** Brings the files of every config in the scope up to date, or with `onlyChecks` says which are not. */
export function updateTypes(scope: SourceScope, { onlyChecks = false, isQuiet = false, watch }: Style): number {
  const written = new Set<string>();
  const all = typeScopes(scope).map((each) => {
    const first = generateTypes(each, watch);
    const { ownInput: path = '', contents } = first;
    const text = contents.get(path);
    // The enums do not depend on any tag, so a second pass settles it.
    if (onlyChecks || !text || overwriteProblem(path) || !writeIfChanged(path, text)) return first;
    written.add(path);
    return generateTypes(each, watch);
  });
  const changed = [...new Map(all.flatMap(({ contents }) => [...contents]))].filter(
    ([path, text]) => !hasContent(path, text),
  );
  const objections = changed.flatMap(([path]) => overwriteProblem(path) ?? []);
  const errors = [...all.flatMap((each) => each.errors), ...objections];
  printProblems({ warning: all.flatMap(({ warnings }) => warnings), error: errors });

  const outdated = changed.filter(([path]) => !objections.some(({ place }) => place.file === path));
  const removed = [...new Set(all.flatMap(({ leftOver }) => leftOver))];
  if (onlyChecks) {
    printList(
      outdated.map(([path]) => `${shortPath(path)} is out of date.`),
      console.error,
    );
    printList(
      removed.map((path) => `${shortPath(path)} is left over.`),
      console.error,
    );
  } else {
    for (const [path, content] of outdated) writeWhole(path, content);
    removed.forEach(removeFile);
    printList(
      removed.map((path) => `${shortPath(path)} was left over, and is removed.`),
      console.log,
    );
  }

  const files = new Set(all.flatMap(({ sources, contents }) => sources.files.filter((file) => !contents.has(file))))
    .size;
  const removals = removed.length > 0 ? `, ${removed.length} ${onlyChecks ? 'left over' : 'removed'}` : '';
  const passedOver = tally(all.flatMap((each) => each.passedOver));
  const { size } = new Set([...written, ...outdated.map(([path]) => path)]);
  if (!isQuiet || size > 0) {
    console.log(
      `${count(files, 'file')}: ${count(size, 'declaration')} ${onlyChecks ? 'out of date' : 'written'}${removals}.` +
        (errors.length > 0 ? ` ${count(errors.length, 'error')}.` : '') +
        (passedOver && ` Documents that get no types: ${passedOver}.`),
    );
  }
  return errors.length > 0 || (onlyChecks && outdated.length + removed.length > 0) ? EXIT.problems : EXIT.fine;
}

/** Updates the types after each change that could matter. It returns at once, and keeps the process alive. */
export function keepTypesUpdated(scope: SourceScope, { isQuiet }: Style): void {
  watchPaths((watch) => {
    try {
      // A folder's time also changes for our own files, and for those of any other kind.
      const watchPath: Watch = (path, fingerprint) =>
        watch(path, tryStat(path)?.isDirectory() ? () => namesOfInterestIn(path) : fingerprint);
      for (const folder of findFolders({ cwd: scope.cwd, patterns: ['**', ...scope.globs] })) {
        if (!isOutput(folder, scope)) watchPath(folder);
      }
      findConfig(scope.cwd, watch);
      // A copy, so that a Babel config which could not be loaded is tried again.
      updateTypes({ ...scope }, { isQuiet, watch: watchPath });
    } catch (error) {
      printError(error);
    }
  });
  setInterval(() => {}, 2 ** 30);
}

/** Whether a folder is, or is in, the `dist` or the like of the project or of a package. */
function isOutput(folder: string, { cwd, globs }: SourceScope): boolean {
  const isRoot = (each: string) => each === cwd || isFile(join(each, 'package.json'));
  const isNamed = (each: string) => globs.some((glob) => !isExclusion(glob) && !isOutside(each, resolve(cwd, glob)));
  return [...foldersUpFrom(folder)].some(
    (each) =>
      !isOutside(cwd, dirname(each)) &&
      OUTPUT_FOLDERS.includes(basename(each)) &&
      isRoot(dirname(each)) &&
      !isNamed(each),
  );
}

function namesOfInterestIn(folder: string): string {
  const isOfInterest = (name: string) =>
    !/^\.|\.d\.(?:\w+\.)?[cm]?ts$|^graphql-types\.ts$|\.(?:tmp|log|map|css|md|txt|html|svg|png|jpg)$|~$/.test(name) &&
    !OUTPUT_FOLDERS.includes(name);
  return [...(entriesOf(folder) ?? [])].filter(isOfInterest).sort().join('/');
}
