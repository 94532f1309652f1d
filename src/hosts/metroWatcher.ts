// While Metro serves, it compiles a module again only if that file is saved, and then only if its text is new.
// Under `withGraphql` we change the cache's keys and touch the file. Without it we can only warn.
import { createHash, randomUUID } from 'node:crypto';
import { utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { warnOfStaleness } from '../diagnostics/printWarning';
import { messageOf } from '../diagnostics/problem';
import { canonical } from '../disk/paths';
import { Snapshot } from '../disk/Snapshot';
import { withCachedStats } from '../disk/stat';
import { watchPaths } from '../disk/watchPaths';
import { readScriptText } from '../javascript/parseScript';
import type { Settings } from '../options/settings';
import { compileModule, type ModuleResult } from '../project/compileModule';
import { projectFiles, sourceEndings } from '../project/projectFiles';
import { runtimeSpecifier } from '../resolve/ownPackage';
import { fingerprintOf } from './codeOf';

interface CacheStore {
  get(key: Buffer): unknown;
  set(key: Buffer, value: unknown): unknown;
  clear(): unknown;
}

type MetroCache = { FileStore: new (options: { root: string }) => CacheStore };

export type CacheStores = readonly CacheStore[] | ((cache: MetroCache) => readonly CacheStore[]);

interface KnownModule {
  readonly text: string;
  /** Our code for it, or its error. Unset if it has no GraphQL. */
  readonly result?: string;
  readonly snapshot: Snapshot;
}

/** The state that `withGraphql` and the transformer share. Both run in Metro's main process. */
const cache = { isSalted: false, salt: '', hasNewEntry: false };

export function compileForMetro(file: string, settings: Settings, source: string): ModuleResult {
  return compileModule(
    { file, source, options: settings },
    { format: 'linked', runtime: runtimeSpecifier(file), copiesFrom: 'nowhere', handleFiles: () => 'modules' },
  );
}

/** Adds a first cache store, which holds nothing and salts each key. It edits the key in place, since Metro compares keys afterwards. */
export function withSaltedKeys(stores: CacheStores = defaultStores): CacheStores {
  if (typeof stores === 'function') return (library) => withSaltedKeys(stores(library)) as CacheStore[];
  cache.isSalted = true;
  const seen = new WeakSet<Buffer>();
  const saltingStore: CacheStore = {
    get(key) {
      if (cache.salt) createHash('sha1').update(key).update(cache.salt).digest().copy(key);
      seen.add(key);
      return null;
    },
    set(key) {
      cache.hasNewEntry = true;
      if (cache.salt && !seen.has(key)) {
        warnOfStaleness('Metro may have missed an edit of GraphQL. If a query is stale, restart it.');
      }
    },
    clear() {},
  };
  return [saltingStore, ...stores];
}

function defaultStores({ FileStore }: MetroCache): CacheStore[] {
  return [new FileStore({ root: join(tmpdir(), 'metro-cache') })];
}

/** Metro does not tell a transformer whether it builds once or serves. */
function isServing(): boolean {
  return process.getActiveResourcesInfo().includes('TCPServerWrap');
}

export function watchMetroProject(root: string, findSettings: () => Settings): void {
  const modules = new Map<string, KnownModule>();
  let hasStarted = false;
  let latestSettings: Settings | undefined;

  /** Whether we would now write other code for the same text. */
  function hasGoneStale(file: string, settings: Settings): boolean {
    const known = modules.get(file);
    if (known?.snapshot.isCurrent() && settings === latestSettings) return false;
    const snapshot = new Snapshot();
    snapshot.add(file);
    const text = readScriptText(file);
    const compiled = compileForMetro(file, settings, text);
    for (const path of compiled.dependencies) snapshot.add(path);
    const result = fingerprintOf(compiled);
    modules.set(file, { text, result, snapshot });
    // Of two files that are saved together, Metro may have compiled this one first.
    const mayBeEarly = cache.isSalted && !known?.snapshot.isCurrent([...known.snapshot.paths()].slice(1));
    return known !== undefined && known.result !== result && (known.text === text || mayBeEarly);
  }

  function refresh(watch: (path: string) => void): void {
    cache.hasNewEntry = false;
    const settings = findSettings();
    if (settings.configFile) watch(settings.configFile);
    const stale = projectFiles(canonical(root), sourceEndings(settings)).filter((file) => hasGoneStale(file, settings));
    latestSettings = settings;
    for (const { result, snapshot } of modules.values()) if (result) for (const path of snapshot.paths()) watch(path);
    if (stale.length === 0) return;
    if (!cache.isSalted) {
      return warnOfStaleness(
        `Metro has missed an edit that changes ${stale[0]}. Restart it, or use withGraphql in its config.`,
      );
    }
    cache.salt = randomUUID();
    for (const file of stale) utimesSync(file, new Date(), new Date());
  }

  watchPaths(
    (watch) => {
      if (!isServing()) return;
      hasStarted = true;
      watch(root);
      watch(latestSettings?.configFile ?? root);
      try {
        withCachedStats(() => refresh(watch));
      } catch (error) {
        warnOfStaleness(messageOf(error));
      }
    },
    () => cache.hasNewEntry || !hasStarted,
  );
}
