import { join } from 'node:path';
import { PACKAGE_NAME, PACKAGE_ROOT } from '../resolve/ownPackage';

export const RUNTIME_NAME = `${PACKAGE_NAME}/runtime`;

/** No entry of the package: only an adapter that writes this name resolves it. */
export const HELPERS_NAME = `${RUNTIME_NAME}/helpers`;
export const HELPERS_FILE = join(PACKAGE_ROOT, 'dist/esm/helpers.js');

/**
 * Adapters bundle `/runtime` from where we are, since a workspace package may not see us, and a server may be
 * installed without us. A server's bundler leaves packages out, so it gets the copy that has the parser built in.
 * A browser gets the parser's own package, which urql shares.
 */
export function runtimeFile({ isBrowser }: { isBrowser: boolean }): string {
  return join(PACKAGE_ROOT, 'dist/esm', isBrowser ? 'index.js' : 'withParser.js');
}
