import { resolve } from 'node:path';
import type * as BabelCore from '@babel/core';
import type { Host, ModuleInput } from '../compile/runPipeline';
import type { FileModules } from '../emit/FileModules';
import { Script } from '../javascript/Script';
import type { InlineOptions, Settings } from '../options/settings';
import { callerFor, type Caller } from './fresh/callers';

/** The part of Babel's API that we use. A plugin and a macro are handed it, and so share the host's copy. */
export type Babel = Pick<typeof BabelCore, 'types' | 'template'>;

/** What `/jest` and `/metro` tell the plugin and the macro, by setting `ADAPTER_KEY` on Babel's file. */
export interface BabelAdapter extends Pick<Host, 'handleFiles' | 'attempt'> {
  /** The inline options, with the adapter's own among them. */
  readonly inline: InlineOptions;
  fileModules(settings: Settings): FileModules;
}

export const ADAPTER_KEY = 'graphql-precompile:adapter';

/** One file that Babel has handed to the plugin or to the macro. */
export interface Job {
  readonly babel: Babel;
  readonly babelFile: BabelCore.BabelFile;
  readonly script: Script;
  readonly inline: InlineOptions;
  readonly dependencies: Set<string>;
  readonly caller: Caller;
  readonly adapter?: BabelAdapter;
  readonly isProduction: boolean;
}

export function createJob(babel: Babel, babelFile: BabelCore.BabelFile, options: unknown): Job {
  const { filename, cwd, caller, envName } = babelFile.opts;
  const root = cwd ?? process.cwd();
  const file = filename ?? resolve(root, 'unknown');
  const adapter = (babelFile as unknown as Map<string, BabelAdapter>).get(ADAPTER_KEY);
  const childKeys = babel.types.VISITOR_KEYS;
  return {
    babel,
    babelFile,
    script: new Script({ file, code: babelFile.code ?? '', program: babelFile.path.node, childKeys }),
    inline: adapter?.inline ?? { options: options ?? {}, cwd: root },
    dependencies: new Set(),
    caller: callerFor(caller, file),
    adapter,
    isProduction: envName === 'production',
  };
}

export function inputOf({ script, inline }: Job): ModuleInput {
  return { file: script.file, source: script, options: inline };
}
