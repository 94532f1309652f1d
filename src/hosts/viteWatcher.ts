import { dirname } from 'node:path';
import { warnOfStaleness } from '../diagnostics/printWarning';
import { canonical } from '../disk/paths';

/** One of Vite's environments, such as the client or SSR. Up to Vite 5, the server itself is the only one. */
interface Environment {
  moduleGraph?: { getModuleById(id: string): object | undefined; invalidateModule(module: object): void };
  reloadModule?(module: object): Promise<void>;
}

export interface DevServer extends Environment {
  watcher: { on(event: 'all', listener: (event: string, path: string) => void): unknown };
  environments?: Record<string, Environment>;
}

/**
 * Has Vite's dev server compile a module again when anything that went into it changes. In Vite 5 to 8, `addWatchFile` is not enough:
 * a module that also imports the file keeps its code, a module that failed loses its list, and folders cannot be added.
 */
export class DevWatcher {
  private readonly dependenciesById = new Map<string, ReadonlySet<string>>();

  constructor(private readonly server: DevServer) {
    if (!this.environments.every(({ moduleGraph }) => moduleGraph?.invalidateModule)) {
      warnOfStaleness(
        'This version of Vite has no module graph that graphql-precompile knows, so queries can go stale until a restart.',
      );
    }
    server.watcher.on('all', (event, path) => this.refresh(canonical(path), event !== 'change'));
  }

  setDependencies(id: string, paths: ReadonlySet<string>): void {
    if (paths.size > 0) this.dependenciesById.set(id, new Set(Array.from(paths, canonical)));
    else this.dependenciesById.delete(id);
  }

  private get environments(): Environment[] {
    return this.server.environments ? Object.values(this.server.environments) : [this.server];
  }

  private refresh(path: string, changesFolder: boolean): void {
    for (const [id, dependencies] of this.dependenciesById) {
      if (!dependencies.has(path) && !(changesFolder && dependencies.has(dirname(path)))) continue;
      for (const environment of this.environments) {
        const module = environment.moduleGraph?.getModuleById(id);
        if (!module) continue;
        environment.moduleGraph!.invalidateModule(module);
        void environment.reloadModule?.(module);
      }
    }
  }
}
