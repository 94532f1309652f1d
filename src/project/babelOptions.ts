import { basename, dirname } from 'node:path';
import type { ConfigItem, TransformOptions } from '@babel/core';
import { PLUGIN_NAME } from '../babel/createPlugin';
import { FileCache, MIB } from '../disk/FileCache';
import { findUp } from '../disk/findUp';
import { isRecord } from '../disk/json';
import { loadBabel } from '../javascript/loadBabel';
import { CONFIG_KEY } from '../options/configFile';
import { findMacroConfig } from '../options/macroConfig';
import type { InlineOptions } from '../options/settings';

const NO_OPTIONS = {};
const ENDINGS = ['.js', '.cjs', '.mjs', '.json', '.cts', '.ts', '.mts'];
const BABEL_FILES = [
  'package.json',
  '.babelrc',
  ...ENDINGS.flatMap((ending) => [`.babelrc${ending}`, `babel.config${ending}`]),
];

const mentionsBabel = new FileCache({ capacity: MIB }, (_file, bytes) => bytes.includes('"babel"'));

interface Found {
  plugin?: object;
  macro?: object;
}

/**
 * The inline options that the project's Babel build gives `file`: the plugin's, or else the macro's.
 * Tools that run without that build need them to arrive at the same documents and ids.
 */
export function optionsFromBabel(file: string, cwd: string, base: TransformOptions = {}): InlineOptions {
  const hasConfig = Object.keys(base).length > 0 || mayHaveBabelConfig(file, cwd);
  const found = hasConfig ? inBabelConfig({ ...base, filename: file, cwd }) : {};
  const macroConfig = found.plugin ? undefined : findMacroConfig(file);
  return {
    cwd,
    options: found.plugin ?? (macroConfig ? { ...found.macro, ...macroConfig.read() } : (found.macro ?? NO_OPTIONS)),
  };
}

/** Spares a project with no Babel config the time to load Babel and to ask it about each file. */
function mayHaveBabelConfig(file: string, cwd: string): boolean {
  const candidates = [...findUp(dirname(file), BABEL_FILES), ...findUp(cwd, BABEL_FILES)];
  return candidates.some((path) => basename(path) !== 'package.json' || mentionsBabel.read(path));
}

function inBabelConfig(config: TransformOptions): Found {
  const { plugins = [], presets = [] } = loadBabel().loadPartialConfigSync(config)?.options ?? {};
  const listed = among((plugins as ConfigItem[]).map(({ value, options }) => ({ isOurs: isOurEntry(value), options })));
  return listed.plugin || !presets?.length ? listed : { ...listed, ...insidePresets(config) };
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
