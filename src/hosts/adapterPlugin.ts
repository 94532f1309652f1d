import type { BabelFile, PluginObj, PluginPass } from '@babel/core';
import { PLUGIN_NAME } from '../babel/createPlugin';
import { ADAPTER_KEY, createJob, type Babel, type BabelAdapter } from '../babel/Job';
import type { Placeholders } from '../babel/Placeholders';
import { runPlugin } from '../babel/runPlugin';
import type { Attempt } from '../compile/planScript';
import { CompileError } from '../diagnostics/problem';
import { isMacroSite } from '../find/sites';
import { optionsAmong, optionsMerger, type LoadedPlugin } from '../project/babelOptions';
import { isInPackage } from '../resolve/packages';

interface AdapterOptions {
  /** The adapter's own, which win over those in the Babel config. */
  readonly options: object;
  readonly adapterFor: (file: string) => Pick<BabelAdapter, 'fileModules' | 'handleFiles'>;
}

/**
 * The Babel plugin that `/jest` and `/metro` add. If the project's config has our own plugin, that one compiles,
 * at its place in the order. Otherwise this one does, before any other.
 */
export function adapterPlugin(
  babel: Babel,
  { options, adapterFor }: AdapterOptions,
): PluginObj<PluginPass & { placeholders?: Placeholders }> {
  const withOwnOptions = optionsMerger(options);
  return {
    name: `${PLUGIN_NAME}-adapter`,
    visitor: {},
    pre(babelFile: BabelFile) {
      const { filename, cwd, plugins } = babelFile.opts;
      const setUp = optionsAmong(plugins as unknown as LoadedPlugin[], filename!, cwd!);
      const attempt = setUp.entry === 'macro' ? failOnlyMacro : undefined;
      const adapter = { ...adapterFor(filename!), inline: withOwnOptions(setUp), attempt };
      (babelFile as unknown as Map<string, BabelAdapter>).set(ADAPTER_KEY, adapter);
      if (setUp.entry === 'plugin' || isInPackage(filename!)) return;
      this.placeholders = runPlugin(createJob(babel, babelFile, {}), () => {});
    },
    post({ path }) {
      this.placeholders?.fill(path.node);
    },
  };
}

/** A project that is set up for the macro has always left its other tags to run time, and may have some that must be. */
const failOnlyMacro: Attempt = (step, site) => {
  try {
    return step();
  } catch (error) {
    if (error instanceof CompileError && site && !isMacroSite(site)) return undefined;
    throw error;
  }
};
