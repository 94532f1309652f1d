import { join } from 'node:path';
import { digestOf } from '../babel/fresh/freshUnderJest';
import { findFiles } from '../disk/glob';
import { loadHooks } from '../options/hooks';
import type { Settings } from '../options/settings';
import { sha256 } from '../persist/sha256';
import { PACKAGE_ROOT } from '../resolve/ownPackage';

/** A key that changes with our version, the settings, the given files' contents and the wrapped tool's own key. */
export function cacheKey(innerKey: string, settings: Settings, paths: Iterable<string>): string {
  const files = digestOf([join(PACKAGE_ROOT, 'package.json'), ...paths]);
  return sha256([innerKey, describeSettings(settings), files].join('\0')).slice(0, 32);
}

export function describeSettings(settings: Settings): string {
  return JSON.stringify(settings, (_key, value: unknown) => (typeof value === 'function' ? String(value) : value));
}

/** The files that the options name, for a host that has one key for a whole run. */
export function filesOfSettings(settings: Settings): string[] {
  const paths = settings.configFile ? [settings.configFile] : [];
  loadHooks(settings, (path) => paths.push(path));
  return [...paths, ...[settings.schema, settings.fragments].flatMap((globs) => (globs ? findFiles(globs) : []))];
}
