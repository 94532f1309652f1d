import { join } from 'node:path';
import { digestOf } from '../babel/fresh/freshUnderJest';
import type { FinalDocument } from '../compile/FinalDocument';
import { findFiles } from '../disk/glob';
import { loadHooks } from '../options/hooks';
import type { Settings } from '../options/settings';
import { sha256 } from '../persist/sha256';
import type { Analysis } from '../project/analyse';
import { PACKAGE_ROOT } from '../resolve/ownPackage';

/** A key that changes with our version, the given values and the given files' contents. Functions do not count. */
export function cacheKey(values: readonly unknown[], paths: Iterable<string>): string {
  return sha256(JSON.stringify(values) + digestOf([join(PACKAGE_ROOT, 'package.json'), ...paths])).slice(0, 32);
}

/** What the user's hooks made of a module. Their own text would not do for a key, since it hides what they close over. */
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
