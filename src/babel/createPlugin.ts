import type { PluginObj, PluginPass } from '@babel/core';
import type { Options } from '../options/Options';
import { DependencyList, type TrackingApi } from './fresh/DependencyList';
import { createJob, type Babel } from './Job';
import type { Placeholders } from './Placeholders';
import { runPlugin } from './runPlugin';

export const PLUGIN_NAME = 'graphql-precompile';

export type PluginApi = Babel & TrackingApi;

/** Older versions of Babel do not say whether a transform is asynchronous. */
type Pass = PluginPass & { isAsync?: boolean; placeholders?: Placeholders };

let acceptedVersion: string | undefined;

export function createPlugin(api: PluginApi, options: Options): PluginObj<Pass> {
  // This can run for each file, and matching a version range is slow.
  if (api.version !== acceptedVersion) api.assertVersion('^7.17.0 || ^8.0.0');
  acceptedVersion = api.version;
  const dependencies = options.trackFiles === false ? undefined : new DependencyList(api);
  return {
    name: PLUGIN_NAME,
    visitor: {
      // All at once and up front, before presets rewrite the imports and templates that we look for.
      Program(_program, pass) {
        const track = (paths: readonly string[]) => dependencies?.record(paths, { isSync: pass.isAsync === false });
        pass.placeholders = runPlugin(createJob(api, pass.file, options), track);
      },
    },
    post({ path, opts }) {
      // By now, `opts.presets` has only those that run in a later pass, and they would read the tree.
      this.placeholders?.fill(path.node, { asText: !opts.ast && !opts.presets?.length && !opts.minified });
      if (this.isAsync === false) dependencies?.release();
    },
  };
}
