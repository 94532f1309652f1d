import { join } from 'node:path';
import { digestOf } from '../babel/fresh/freshUnderJest';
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
