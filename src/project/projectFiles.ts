import { findFiles } from '../disk/glob';
import { canonical } from '../disk/paths';
import { COMPONENT_EXTENSIONS, SCRIPT_EXTENSIONS, type Settings } from '../options/settings';

export const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'coverage'];
const NOT_SOURCES = [`{${OUTPUT_FOLDERS.join()}}/**`, '**/*.d.{ts,mts,cts}'];
/** These are in no bundle, so their operations do not belong on a server's allow-list. */
const TESTS = ['**/*.{test,spec,e2e-spec}.*', '**/{__tests__,__mocks__,__fixtures__}/**'];

/** These can have tags, and we cannot read them. */
export const UNREAD_EXTENSIONS = ['.marko', '.riot', '.gjs', '.gts', '.coffee'];

export function sourceEndings({ extensions }: Settings): string[] {
  return [...extensions, ...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS];
}

/** The patterns for the files that are written by the project and can end up in its bundles. */
export function projectPatterns(endings: readonly string[]): string[] {
  return [`**/*{${endings.join(',')}}`, ...[...NOT_SOURCES, ...TESTS].map((pattern) => `!${pattern}`)];
}

export function projectFiles(cwd: string, endings: readonly string[]): string[] {
  return findFiles({ cwd: canonical(cwd), patterns: projectPatterns(endings) });
}
