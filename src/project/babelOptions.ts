import { basename, dirname } from 'node:path';
import type { ConfigItem, TransformOptions } from '@babel/core';
import { PLUGIN_NAME } from '../babel/createPlugin';
import { findUp } from '../disk/findUp';
import { CONFIG_KEY } from '../options/configFile';
import { findMacroConfig } from '../options/macroConfig';
import type { InlineOptions } from '../options/settings';
import { readPackageJson } from '../resolve/packages';
import { isRecord } from '../util/isRecord';
import { memoize } from '../util/memoize';
import { loadBabel } from './loadBabel';

const NO_OPTIONS = {};
const ENDINGS = ['.js', '.cjs', '.mjs', '.json', '.cts', '.ts', '.mts'];
const BABEL_FILES = [
  'package.json',
  '.babelrc',
  ...ENDINGS.flatMap((ending) => [`.babelrc${ending}`, `babel.config${ending}`]),
];

export interface LoadedPlugin {
  readonly key?: string;
  readonly options: unknown;
}

interface Found {
  plugin?: object;
  macro?: object;
}

export interface BabelSetUp extends InlineOptions {
  /** Which of our entries Babel runs. The plugin compiles the macro too. */
  readonly entry?: 'plugin' | 'macro';
}

/**
 * The inline options that the project's Babel build gives `file`: the plugin's, or else the macro's.
 * Tools that run without that build need them to arrive at the same documents and ids.
 */
export function optionsFromBabel(file: string, cwd: string, base: TransformOptions = {}): BabelSetUp {
  const hasConfig = Object.keys(base).length > 0 || babelConfigsFor(file, cwd).length > 0;
  return setUpOf(hasConfig ? inBabelConfig({ cwd, ...base, filename: file }) : {}, file, cwd);
}

/** The same, from inside a transform, where Babel has loaded the plugins already. */
export function optionsAmong(plugins: readonly LoadedPlugin[], file: string, cwd: string): BabelSetUp {
  return setUpOf(among(plugins), file, cwd);
}

function setUpOf({ plugin, macro }: Found, file: string, cwd: string): BabelSetUp {
  if (plugin) return { cwd, options: plugin, entry: 'plugin' };
  const macroConfig = findMacroConfig(file);
  const options = macroConfig ? { ...macro, ...macroConfig.read() } : macro;
  const [packageJson = ''] = findUp(cwd, ['package.json']);
  const { dependencies, devDependencies } = readPackageJson(packageJson);
  const usesCreateReactApp = [dependencies, devDependencies].some((each) => isRecord(each) && 'react-scripts' in each);
  const hasMacros = options !== undefined || usesCreateReactApp;
  return { cwd, options: options ?? NO_OPTIONS, entry: hasMacros ? 'macro' : undefined };
}

/** The files that Babel may read, the nearest first. With none, a project is spared the time to load Babel and ask it. */
export function babelConfigsFor(file: string, cwd: string): string[] {
  const candidates = [...findUp(dirname(file), BABEL_FILES), ...findUp(cwd, BABEL_FILES)];
  return candidates.filter((path) => basename(path) !== 'package.json' || 'babel' in readPackageJson(path));
}

function inBabelConfig(config: TransformOptions): Found {
  const { plugins = [], presets = [] } = loadBabel()?.loadPartialConfigSync(config)?.options ?? {};
  const listed = among((plugins as ConfigItem[]).map(({ value, options }) => ({ key: pluginNameOf(value), options })));
  return listed.plugin || !presets?.length ? listed : { ...listed, ...insidePresets(config) };
}

/** The name that a plugin will give itself once it is created. */
function pluginNameOf(plugin: object): string | undefined {
  if ((plugin as { options?: { configName?: string } }).options?.configName === CONFIG_KEY) return PLUGIN_NAME;
  return 'createMacro' in plugin ? 'macros' : undefined;
}

function insidePresets(config: TransformOptions): Found {
  try {
    return among((loadBabel()!.loadOptionsSync(config) as { plugins: LoadedPlugin[] }).plugins);
  } catch {
    // Some presets run only under their own tool, such as create-react-app's without NODE_ENV.
    return {};
  }
}

function among(plugins: readonly LoadedPlugin[]): Found {
  const found: Found = {};
  for (const { key, options } of plugins) {
    if (key === PLUGIN_NAME) found.plugin ??= isRecord(options) ? options : NO_OPTIONS;
    else if (isRecord(options) && isRecord(options[CONFIG_KEY])) found.macro ??= options[CONFIG_KEY];
  }
  if (plugins.some(({ key }) => key === 'macros')) found.macro ??= NO_OPTIONS;
  return found;
}

/** Gives one object for one input, since settings are remembered by the identity of their options. */
export function optionsMerger(own: object): (fromBabel: InlineOptions) => InlineOptions {
  const merge = memoize((options: object) => ({ ...options, ...own }));
  return ({ options, cwd }) => ({ options: merge(options as object), cwd });
}
