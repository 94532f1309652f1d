import { basename, dirname, join } from 'node:path';
import { findFiles, type GlobOptions } from '../disk/glob';
import { relativePath } from '../disk/paths';
import { isFile } from '../disk/stat';
import { COMPONENT_EXTENSIONS, SCRIPT_EXTENSIONS, type Settings } from '../options/settings';

const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'coverage'];

/** These are in no bundle, so their operations do not belong on a server's allow-list. */
const NOT_SOURCES = ['**/*.d.{ts,mts,cts}', '**/*.{test,spec,e2e-spec}.*', '**/{__tests__,__mocks__,__fixtures__}/**'];

/** These can have tags, and we cannot read them. */
export const UNREAD_EXTENSIONS = ['.marko', '.riot', '.gjs', '.gts', '.coffee'];

export function sourceEndings({ extensions }: Settings): string[] {
  return [...extensions, ...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS];
}

/** Whether a folder is the `dist` or the like of the project or of a package. `src/coverage` is not. */
export function isOutputFolder(folder: string, cwd: string): boolean {
  const parent = dirname(folder);
  return OUTPUT_FOLDERS.includes(basename(folder)) && (parent === cwd || isFile(join(parent, 'package.json')));
}

/** The options for a search that stays out of the project's output folders. */
export function withoutOutput(cwd: string): GlobOptions {
  return { skipsFolder: (folder) => isOutputFolder(folder, cwd) };
}

/** The paths of those folders from `cwd`, whether or not they exist yet. */
export function outputFolders(cwd: string): string[] {
  const packages = findFiles({ cwd, patterns: ['*/**/package.json'] }, withoutOutput(cwd)).map((file) => dirname(file));
  return [cwd, ...packages].flatMap((root) => OUTPUT_FOLDERS.map((name) => relativePath(cwd, join(root, name))));
}

/** The files that are written by the project and can end up in its bundles. `cwd` is canonical. */
export function projectFiles(
  cwd: string,
  endings: readonly string[],
  { exclusions = [], ...options }: GlobOptions & { exclusions?: readonly string[] } = {},
): string[] {
  const patterns = [`**/*{${endings.join(',')}}`, ...NOT_SOURCES.map((pattern) => `!${pattern}`), ...exclusions];
  return findFiles({ cwd, patterns }, { ...options, ...withoutOutput(cwd) });
}
