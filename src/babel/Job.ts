import { resolve } from 'node:path';
import type { BabelFile } from '@babel/core';
import type { Babel, Script } from '../javascript/Script';
import type { InlineOptions } from '../options/settings';
import { callerFor, type Caller } from './fresh/callers';

/** One file that Babel has handed to the plugin or to the macro. */
export interface Job {
  readonly babelFile: BabelFile;
  readonly script: Script;
  readonly inline: InlineOptions;
  readonly dependencies: Set<string>;
  readonly caller: Caller;
  readonly isProduction: boolean;
}

export function createJob(babel: Babel, babelFile: BabelFile, options: unknown): Job {
  const { filename, cwd, caller, envName } = babelFile.opts;
  const root = cwd ?? process.cwd();
  const file = filename ?? resolve(root, 'unknown');
  return {
    babelFile,
    script: { babel, file, code: babelFile.code ?? '', program: babelFile.path },
    inline: { options: options ?? {}, cwd: root },
    dependencies: new Set(),
    caller: callerFor(caller, file),
    isProduction: envName === 'production',
  };
}

/** The Metro adapter sets this key on Babel's file, to say that GraphQL files are modules of their own. */
export const FILES_ARE_MODULES = 'graphql-precompile:files-are-modules';

export function filesAreModules({ babelFile }: Job): boolean {
  return (babelFile as BabelFile & { get(key: string): unknown }).get(FILES_ARE_MODULES) === true;
}
