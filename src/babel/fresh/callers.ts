import { PACKAGE_NAME } from '../../resolve/ownPackage';

/** What the tool that runs Babel can do. All that we do differently for one of them starts here. */
export interface Caller {
  /**
   * How a script reaches documents that are compiled again when their files change:
   * through our webpack loader as an inline one, or by checking a hash of the files when it loads.
   */
  readonly route?: 'loader' | 'hash';
  /** Whether it goes on watching after an error, and so needs the dependencies of a script that failed. */
  readonly isWatching?: boolean;
  /** Whether it resolves the output's imports itself and at once, so that a path in one cannot go stale. */
  readonly resolvesImports?: boolean;
  readonly mocksModules?: boolean;
  /** Set if it caches a script by its own text alone, and so ignores Babel's list of dependencies. */
  readonly missesEdits?: boolean;
  /** The advice that keeps such a tool fresh. Unset if the user has followed it already. */
  readonly remedy?: string;
}

interface CallerFlags {
  readonly name: string;
  readonly supportsStaticESM?: boolean;
}

const needsAdapter = (name: string): Caller => ({ missesEdits: true, remedy: `Use ${PACKAGE_NAME}/${name}` });

const CALLERS: Record<string, (flags: CallerFlags) => Caller> = {
  'babel-loader': () => ({ route: 'loader', isWatching: true, resolvesImports: true }),
  'babel-jest': ({ supportsStaticESM }) => ({
    route: supportsStaticESM ? undefined : 'hash',
    resolvesImports: true,
    mocksModules: true,
    ...needsAdapter('jest'),
  }),
  '@babel/register': () => ({
    missesEdits: true,
    remedy: process.env.BABEL_DISABLE_CACHE ? undefined : 'Set BABEL_DISABLE_CACHE=1',
  }),
  '@babel/cli': () => ({ isWatching: process.argv.includes('--watch') || process.argv.includes('-w') }),
  'next-babel-turbo-loader': () => ({ ...needsAdapter('next'), resolvesImports: true }),
  '@rollup/plugin-babel': () => needsAdapter('vite'),
  metro: () => ({ ...needsAdapter('metro'), resolvesImports: true }),
};

export function callerFor(flags: CallerFlags | undefined, file: string): Caller {
  const caller = flags && Object.hasOwn(CALLERS, flags.name) ? CALLERS[flags.name]!(flags) : {};
  // webpack has no way to escape these in a request.
  return caller.route === 'loader' && /[!?#][^/\\]*$/.test(file) ? { resolvesImports: true } : caller;
}
