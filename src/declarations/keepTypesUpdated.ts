import { join } from 'node:path';
import { entriesOf } from '../disk/findUp';
import { findFolders } from '../disk/glob';
import { tryStat } from '../disk/stat';
import { watchPaths, type Watch } from '../disk/watchPaths';
import { findConfig } from '../options/configFile';
import { isOutputFolder, withoutOutput } from '../project/projectFiles';
import type { SourceScope } from '../project/scope';
import { updateTypes, type TypesResult } from './updateTypes';

interface Listener {
  onUpdate(result: TypesResult): void;
  /** For what is no problem in a file, such as a glob that matches nothing for the moment. */
  onFailure(error: unknown): void;
}

/** Updates the types after each change that could matter. It returns at once, and keeps its thread alive. */
export function keepTypesUpdated(scope: SourceScope, { onUpdate, onFailure }: Listener): void {
  const { cwd, globs } = scope;
  watchPaths((watch) => {
    try {
      // A folder's time also changes for our own files, and for those of any other kind.
      const watchPath: Watch = (path, fingerprint) =>
        watch(path, tryStat(path)?.isDirectory() ? () => namesOfInterestIn(path, cwd) : fingerprint);
      const folders = [
        ...findFolders({ cwd, patterns: ['**'] }, withoutOutput(cwd)),
        ...findFolders({ cwd, patterns: globs }),
      ];
      for (const folder of folders) watchPath(folder);
      findConfig(cwd, watch);
      // A copy, so that a Babel config which could not be loaded is tried again.
      onUpdate(updateTypes({ ...scope }, {}, watchPath));
    } catch (error) {
      onFailure(error);
    }
  });
  setInterval(() => {}, 2 ** 30);
}

const NO_SOURCE = /^\.|\.d\.(?:\w+\.)?[cm]?ts$|^graphql-types\.ts$|\.(?:tmp|log|map|css|md|txt|html|svg|png|jpg)$|~$/;

function namesOfInterestIn(folder: string, cwd: string): string {
  const isOfInterest = (name: string) => !NO_SOURCE.test(name) && !isOutputFolder(join(folder, name), cwd);
  return [...(entriesOf(folder) ?? [])].filter(isOfInterest).sort().join('/');
}
