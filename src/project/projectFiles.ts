import { findFiles } from '../disk/glob';
import { COMPONENT_EXTENSIONS, SCRIPT_EXTENSIONS, type Settings } from '../options/settings';

const NOT_SOURCES = ['{dist,build,out,coverage}/**', '**/*.d.{ts,mts,cts}'];
/** These are in no bundle, so their operations do not belong on a server's allow-list. */
const TESTS = ['**/*.{test,spec}.*', '**/{__tests__,__mocks__,__fixtures__}/**'];

export function sourceEndings({ extensions }: Settings): string[] {
  return [...extensions, ...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS];
}

/** The files under `cwd` that are written by the project and can end up in its bundles. */
export function projectFiles(cwd: string, endings: readonly string[]): string[] {
  const exclusions = [...NOT_SOURCES, ...TESTS].map((pattern) => `!${pattern}`);
  return findFiles({ cwd, patterns: [`**/*{${endings.join(',')}}`, ...exclusions] });
}
