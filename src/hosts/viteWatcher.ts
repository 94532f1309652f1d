import { dirname, normalize } from 'node:path';
import { printWarning, warnOfStaleness } from '../diagnostics/printWarning';
import { formatProblem } from '../diagnostics/problem';
import { canonical, isOutside } from '../disk/paths';
import { isFile, withCachedStats, type StatCache } from '../disk/stat';
import { configCandidates } from '../options/configFile';
import type { ModuleResult } from '../project/compileModule';
import { fingerprintOf } from './codeOf';

const STATS_MS = 50;

interface ModuleNode {
  file?: string | null;
}

/** One of Vite's environments, such as the client or SSR. Up to Vite 5, the server itself is the only one. */
interface Environment {
  moduleGraph?: { getModuleById(id: string): ModuleNode | undefined; invalidateModule(module: ModuleNode): void };
  reloadModule?(module: ModuleNode): Promise<void>;
}

export interface DevServer extends Environment {
  config: { root: string };
  watcher: {
    add(path: string): unknown;
    on(event: 'all', listener: (event: string, path: string) => void): unknown;
    emit(event: 'all', kind: 'change', path: string): unknown;
  };
  environments?: Record<string, Environment>;
}

interface ServedModule {
  readonly id: string;
  readonly file: string;
  /** Compiles the text that Vite last handed us. */
  readonly compile: () => ModuleResult;
}

interface Tracked extends ServedModule {
  readonly fingerprint?: string;
  readonly dependencies: ReadonlySet<string>;
  readonly warnings: readonly string[];
  /** Set if it failed, or lacked a module, as while a generator writes its folder again. */
  readonly awaitsAnyFile: boolean;
}

/**
 * Has Vite's dev server update a module when its compiled code would differ, and only then. In Vite 5 to 8, `addWatchFile`
 * does not serve: it updates on any edit of the file, a module that also imports the file keeps its code, a module that
 * failed loses its list, and folders cannot be added.
 */
export class DevWatcher {
  private readonly servers: DevServer[] = [];
  private readonly modules = new Map<string, Tracked>();
  private readonly seenPaths = new Set<string>();
  private isAnnouncing = false;
  private stats?: { readonly cache: StatCache; readonly since: number };

  /** Nuxt gives one plugin to two servers, the client's and SSR's. */
  add(server: DevServer): void {
    this.servers.push(server);
    this.seenPaths.clear();
    if (!environmentsOf(server).every(({ moduleGraph }) => moduleGraph?.invalidateModule)) {
      warnOfStaleness(
        'This version of Vite has no module graph that graphql-precompile knows, so queries can go stale until a restart.',
      );
    }
    server.watcher.on('all', (event, path) => {
      if (this.isAnnouncing) return;
      this.stats = undefined;
      withCachedStats(() => this.refresh(canonical(path), event, normalize(path)));
    });
  }

  /** A page asks for its modules in a burst, and they all look at the same folders. What an edit has overtaken is compiled again on its event. */
  get recentStats(): StatCache {
    const now = performance.now();
    if (!this.stats || now - this.stats.since > STATS_MS) this.stats = { cache: new Map(), since: now };
    return this.stats.cache;
  }

  track(module: ServedModule, result: ModuleResult): void {
    const awaitsAnyFile = Boolean(result.error ?? result.hasMissedImport);
    if (result.dependencies.size === 0 && !awaitsAnyFile) return void this.modules.delete(module.id);
    this.modules.set(module.id, {
      ...module,

      fingerprint: fingerprintOf(result),
      dependencies: new Set(Array.from(result.dependencies, canonical)),
      warnings: result.warnings.map(formatProblem),
      awaitsAnyFile,
    });
    for (const path of result.dependencies) {
      if (this.seenPaths.has(path) || !isFile(path)) continue;
      this.seenPaths.add(path);
      for (const { config, watcher } of this.servers) if (isOutside(config.root, path)) watcher.add(path);
    }
  }

  /** `spelled` is the path as Vite has it, and so as our modules do. */
  private refresh(path: string, event: string, spelled: string): void {
    const isNewConfig = event === 'add' && configCandidates(dirname(path)).includes(path);
    const isAffected = ({ dependencies, awaitsAnyFile }: Tracked) =>
      isNewConfig ||
      dependencies.has(path) ||
      (event !== 'change' && dependencies.has(dirname(path))) ||
      (event === 'add' && awaitsAnyFile);
    for (const known of [...this.modules.values()]) {
      // Vite sees to this one itself, and our text of it is out of date.
      if (known.file === path || known.file === spelled) this.modules.delete(known.id);
      else if (isAffected(known)) this.recompile(known);
    }
  }

  private recompile(known: Tracked): void {
    const result = known.compile();
    this.track(known, result);
    if (fingerprintOf(result) !== known.fingerprint) return this.update(known.id);
    result.warnings.filter((each) => !known.warnings.includes(formatProblem(each))).forEach(printWarning);
  }

  private update(id: string): void {
    for (const environment of this.servers.flatMap(environmentsOf)) {
      const module = environment.moduleGraph?.getModuleById(id);
      if (!module) continue;
      environment.moduleGraph!.invalidateModule(module);
      void environment.reloadModule?.(module);
      if (module.file) this.announce(module.file);
    }
  }

  /** Nuxt 3 and 4 keep server modules of their own, and drop one only on this event. Vite does not listen to it. */
  private announce(file: string): void {
    this.isAnnouncing = true;
    try {
      for (const { watcher } of this.servers) watcher.emit('all', 'change', file);
    } finally {
      this.isAnnouncing = false;
    }
  }
}

function environmentsOf(server: DevServer): Environment[] {
  return server.environments ? Object.values(server.environments) : [server];
}
