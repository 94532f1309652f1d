import { printWarning } from '../../diagnostics/problem';
import { PACKAGE_NAME } from '../../resolve/ownPackage';
import type { Job } from '../Job';

const warned = new Set<string>();

/** Says once that a caller will not compile a script again when a file that went into it changes. */
export function warnIfStale(
  { caller: { needsAdapter }, adapter, dependencies, script }: Job,
  configFile?: string,
): void {
  const read = [...dependencies].find((path) => path !== configFile);
  if (!needsAdapter || adapter || !read || warned.has(needsAdapter)) return;
  warned.add(needsAdapter);
  printWarning(
    `${script.file} was compiled from ${read} too, and this build tool will not notice when that changes. ` +
      `Use ${PACKAGE_NAME}/${needsAdapter}, or queries can go stale.`,
  );
}
