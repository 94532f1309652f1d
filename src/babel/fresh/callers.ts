/** What the tool that runs Babel can do. All that we do differently for one of them starts here. */
export interface Caller {
  /**
   * How a script reaches documents that are compiled again when their files change:
   * through our webpack loader as an inline one, or by checking a hash of the files when it loads.
   */
  readonly route?: 'loader' | 'hash';
  /** Whether it goes on watching after an error, and so needs the dependencies of a script that failed. */
  readonly isWatching?: boolean;
}

const CALLERS: Record<string, (flags: CallerFlags) => Caller> = {
  'babel-loader': () => ({ route: 'loader', isWatching: true }),
  'babel-jest': ({ supportsStaticESM }) => ({ route: supportsStaticESM ? undefined : 'hash' }),
  '@babel/cli': () => ({ isWatching: process.argv.includes('--watch') || process.argv.includes('-w') }),
};

interface CallerFlags {
  readonly name: string;
  readonly supportsStaticESM?: boolean;
}

export function callerFor(flags: CallerFlags | undefined, file: string): Caller {
  const caller = flags && Object.hasOwn(CALLERS, flags.name) ? CALLERS[flags.name]!(flags) : {};
  // webpack has no way to escape these in a request.
  return caller.route === 'loader' && /[!?#][^/\\]*$/.test(file) ? {} : caller;
}
