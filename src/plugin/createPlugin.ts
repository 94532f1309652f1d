import type { ConfigAPI, PluginObj, PluginPass } from '@babel/core';
import type { Placeholders } from '../emit/Placeholders';
import type { Options } from '../options/Options';
import type { Babel } from '../scripts/Script';
import { createJob } from './Job';
import { runPlugin } from './runPlugin';

export const PLUGIN_NAME = 'graphql-precompile';

export type PluginApi = Babel & ConfigAPI & { addExternalDependency?: (dependency: unknown) => void };

let acceptedVersion: string | undefined;

export function createPlugin(
  api: PluginApi,
  options: Options,
): PluginObj<PluginPass & { placeholders?: Placeholders }> {
  // This runs for each file, and matching a version range is slow.
  if (api.version !== acceptedVersion) api.assertVersion('^7.17.0 || ^8.0.0');
  acceptedVersion = api.version;
  const track = options.trackFiles === false ? () => {} : dependencyList(api);
  return {
    name: PLUGIN_NAME,
    visitor: {
      // All at once and up front, before presets rewrite the imports and templates that we look for.
      Program(_program, pass) {
        pass.placeholders = runPlugin(createJob(api, pass.file, options), track);
      },
    },
    post({ ast }) {
      this.placeholders?.fill(ast);
    },
  };
}

/**
 * Babel takes dependencies only while a plugin is created, but it flattens nested arrays after the transform.
 * So we hand it an array and fill that later. `never()` gives each file a plugin, and so an array, of its own.
 */
function dependencyList(api: PluginApi): (path: string) => void {
  const list: string[] = [];
  const listed = new Set<string>();
  try {
    api.cache.never();
    api.addExternalDependency?.(list);
  } catch {
    // This is undocumented. If a later Babel refuses it, compiling still works, and a test of ours fails.
  }
  return (path) => {
    if (!listed.has(path) && Object.isExtensible(list)) list.push(path);
    listed.add(path);
  };
}
