import { join } from 'node:path';
import { digestOf } from '../babel/fresh/freshUnderJest';
import type { FinalDocument } from '../compile/FinalDocument';
import { warnOfStaleness } from '../diagnostics/printWarning';
import { findFiles } from '../disk/glob';
import { loadHooks } from '../options/hooks';
import type { Settings } from '../options/settings';
import { analyse, type Analysis } from '../project/analyse';
import { PACKAGE_ROOT } from '../resolve/ownPackage';
import { sha256 } from '../util/sha256';

/** A key that changes with our version, the given values and the given files' contents. Functions do not count. */
export function cacheKey(values: readonly unknown[], paths: Iterable<string>): string {
  return sha256(JSON.stringify(values) + digestOf([join(PACKAGE_ROOT, 'package.json'), ...paths])).slice(0, 32);
}

/** Jest asks for a module's key before it transforms, so the files that a transform would read are worked out here. */
export function moduleKey(
  file: string,
  code: string,
  innerKey: unknown,
  findSettings: (onRead: (path: string) => void) => Settings,
): string {
  const read = new Set([file]);
  const onRead = (path: string) => void read.add(path);
  const settings = findSettings(onRead);
  const results = describeResults(analyse(file, { settings }, { code, onRead }));
  // In one process, Jest asks again only when the module's own file has changed.
  const hasFlag = (pattern: RegExp) => process.argv.some((each) => pattern.test(each));
  if (read.size > (settings.configFile ? 2 : 1) && hasFlag(/^--watch(?:All)?$/) && hasFlag(/^(?:--runInBand|-i)$/)) {
    warnOfStaleness(
      'While Jest watches with --runInBand, it misses edits of fragments and of the schema. Leave out --runInBand.',
    );
  }
  return cacheKey([innerKey, settings, results], read);
}

/** The documents after the user's hooks. A hook's source text would not do for a key, since it hides what the hook closes over. */
export function describeResults({ documents, errors }: Analysis): unknown {
  const describe = ({ definitions, extras, replacement }: FinalDocument) => [
    definitions.map(({ text }) => text),
    extras,
    replacement,
  ];
  return [documents.map(describe), errors.map(({ message }) => message)];
}

/** The files that the options name, for a host that has one key for a whole run. */
export function filesOfSettings(settings: Settings): string[] {
  const paths = settings.configFile ? [settings.configFile] : [];
  loadHooks(settings, (path) => paths.push(path));
  return [...paths, ...[settings.schema, settings.fragments].flatMap((globs) => (globs ? findFiles(globs) : []))];
}
