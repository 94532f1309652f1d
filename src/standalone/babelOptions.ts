import type { ConfigItem, TransformOptions } from '@babel/core';
import { isRecord } from '../disk/json';
import { CONFIG_KEY } from '../options/configFile';
import { findMacroConfig } from '../options/macroConfig';
import type { InlineOptions } from '../options/settings';
import { PLUGIN_NAME } from '../plugin/createPlugin';
import { loadBabel } from '../scripts/loadBabel';

interface Found {
  plugin?: object;
  macro?: object;
}

/**
 * The inline options that the project's Babel build gives `file`: the plugin's, or else the macro's.
 * Tools that run without that build need them to arrive at the same documents and ids.
 */
export function optionsFromBabel(file: string, cwd: string, base: TransformOptions = {}): InlineOptions {
  const config = { ...base, filename: file, cwd };
  const { plugins = [], presets = [] } = loadBabel().loadPartialConfigSync(config)?.options ?? {};
  const listed = among((plugins as ConfigItem[]).map(({ value, options }) => ({ isOurs: isOurEntry(value), options })));
  const found = listed.plugin || !presets?.length ? listed : { ...listed, ...insidePresets(config) };
  return { cwd, options: found.plugin ?? { ...found.macro, ...findMacroConfig(file)?.read() } };
}

function isOurEntry(value: object): boolean {
  return (value as { options?: { configName?: string } }).options?.configName === CONFIG_KEY;
}

function insidePresets(config: TransformOptions): Found {
  try {
    const { plugins } = loadBabel().loadOptionsSync(config) as { plugins: { key: string; options: unknown }[] };
    return among(plugins.map(({ key, options }) => ({ isOurs: key === PLUGIN_NAME, options })));
  } catch {
    // Some presets run only under their own tool, such as create-react-app's without NODE_ENV.
    return {};
  }
}

function among(plugins: readonly { isOurs: boolean; options: unknown }[]): Found {
  const found: Found = {};
  for (const { isOurs, options } of plugins) {
    if (isOurs) found.plugin ??= isRecord(options) ? options : {};
    else if (isRecord(options) && isRecord(options[CONFIG_KEY])) found.macro ??= options[CONFIG_KEY];
  }
  return found;
}
