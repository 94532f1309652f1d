import type { ConfigAPI } from '@babel/core';
import { warnOfStaleness } from '../../diagnostics/printWarning';

export type TrackingApi = ConfigAPI & { addExternalDependency?: (dependency: unknown) => void };

/**
 * Babel 7 and 8 take dependencies only while a plugin is created, but they flatten nested arrays after the transform.
 * So we hand Babel an array and fill that later. Files that are in progress together must not share the array,
 * so Babel's cache is told that the plugin is out of date for as long as one file has it.
 */
export class DependencyList {
  private readonly paths: string[] = [];
  private isFree = true;

  constructor(api: TrackingApi) {
    try {
      api.cache.invalidate(() => this.take());
      api.addExternalDependency?.(this.paths);
    } catch {
      // This is undocumented, so a later Babel may refuse it.
      warnOfStaleness(
        `Babel ${api.version} cannot be told which files graphql-precompile reads, so queries can go stale. Use the adapter for your build tool.`,
      );
    }
  }

  /** An asynchronous transform may share the list after all, if its host reuses loaded options. It only ever adds. */
  record(paths: readonly string[], { isSync }: { isSync: boolean }): void {
    if (paths.length + this.paths.length === 0 || !Object.isExtensible(this.paths)) return;
    const all = new Set(isSync ? paths : [...this.paths, ...paths]);
    this.paths.length = 0;
    for (const path of all) this.paths.push(path);
  }

  /** For the end of a synchronous transform, after which Babel reads the list before anything else can run. */
  release(): void {
    this.isFree = true;
  }

  private take(): boolean {
    const wasFree = this.isFree;
    this.isFree = false;
    return wasFree;
  }
}
