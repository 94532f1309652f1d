import { digestOf } from '../babel/fresh/freshUnderJest';
import { startOfFile } from '../diagnostics/place';
import { warnOfStaleness } from '../diagnostics/printWarning';
import type { Problem } from '../diagnostics/problem';
import { canonical, isOutside } from '../disk/paths';
import { isFile } from '../disk/stat';
import { watchPaths } from '../disk/watchPaths';
import type { Settings } from '../options/settings';
import type { ModuleResult } from '../project/compileModule';
import { findInstalled } from '../resolve/requireFromProject';
import { cacheKey, filesOfSettings } from './cacheKey';

/**
 * In Next.js 15 and 16, Turbopack fails on a dependency outside its root, and a schema often is. So the loader keeps quiet about those,
 * and `key`, which is among its options, makes the next run start afresh when one of them has changed.
 */
export interface TurbopackRoot {
  readonly folder: string;
  readonly covered: readonly string[];
  readonly key: string;
}

interface NextInternals {
  findRootDirAndLockFiles?(cwd: string): { rootDir: string };
  /** Next.js 15. */
  findRootDir?(cwd: string): string | undefined;
}

/** Undefined if neither the user nor this version of Next.js says where the root is. */
export function findTurbopackRoot(given: string | undefined, settings: Settings): TurbopackRoot | undefined {
  const { cwd } = settings;
  const next = given ? undefined : findInstalled<NextInternals>(['next/dist/lib/find-root'], cwd);
  const found =
    given ?? next?.findRootDirAndLockFiles?.(cwd).rootDir ?? (next?.findRootDir && (next.findRootDir(cwd) ?? cwd));
  const folder = found ? canonical(found) : undefined;
  const covered = filesOfSettings(settings).filter((path) => isOutside(folder ?? cwd, path));
  if (!folder && covered[0]) {
    warnOfStaleness(
      `This version of Next.js does not say where Turbopack's root is, and ${covered[0]} may be outside it. Set turbopack.root.`,
    );
  }
  if (!folder) return undefined;
  return { folder, covered, key: cacheKey([], covered) };
}

export function warnOfEditsOutside({ covered }: TurbopackRoot): void {
  for (const path of process.env.TURBOPACK ? covered : []) {
    // Any other change of its times would be a false alarm.
    const before = digestOf([path]);
    const stop = watchPaths((watch) => {
      watch(path);
      if (digestOf([path]) === before) return;
      warnOfStaleness(`${path} has changed, and is outside Turbopack's root. Restart the server.`);
      stop();
    });
  }
}

export function withinRoot(result: ModuleResult, { folder, covered }: TurbopackRoot): ModuleResult {
  const paths = [...result.dependencies];
  const isBeyond = (path: string) => isOutside(folder, canonical(path));
  const unwatched = paths.filter((path) => isBeyond(path) && isFile(path) && !covered.includes(path));
  const warn = (path: string): Problem => ({
    code: 'may-go-stale',
    place: startOfFile(path),
    message: `This file is outside Turbopack's root, so this build tool will not notice when that changes. Set turbopack.root to a folder that holds it.`,
  });
  return {
    ...result,
    dependencies: new Set(paths.filter((path) => !isBeyond(path))),
    warnings: [...result.warnings, ...unwatched.map(warn)],
  };
}
