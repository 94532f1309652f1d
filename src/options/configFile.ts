import { basename, dirname, extname, join } from 'node:path';
import { placeInText, type Place } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { decode, decodeLeniently } from '../disk/decode';
import { FileCache, MIB, readBytes } from '../disk/FileCache';
import { findUp } from '../disk/findUp';
import { parseJsonc } from '../disk/json';
import { loadModule } from '../disk/loadModule';
import { canonical } from '../disk/paths';
import { isFile } from '../disk/stat';
import { isRecord } from '../util/isRecord';
import { checkOptions, OptionsError } from './checkOptions';
import type { Options } from './Options';

export const CONFIG_KEY = 'graphqlPrecompile';
const ENDINGS = ['js', 'cjs', 'json', 'mjs', 'ts', 'mts', 'cts'];
const OWN_NAMES = ENDINGS.map((ending) => `graphql-precompile.config.${ending}`);
const FILE_NAMES = [...OWN_NAMES, 'package.json'];

export interface ConfigFile {
  readonly file: string;
  readonly options: Options;
}

const configs = new FileCache({ capacity: 4 * MIB }, readConfig);

/**
 * The nearest config at or above `folder`. `onRead` hears of it even when it is broken.
 * This runs for every file of a build. A search library would either `stat` each name each time, or cache its answer for good.
 */
export function findConfig(folder: string, onRead: (file: string) => void): ConfigFile | undefined {
  for (const found of findUp(folder, FILE_NAMES)) {
    try {
      if (found.endsWith('package.json') && !configs.read(found)) continue;
      // If the file itself is a link, its paths still start where the link is.
      const file = join(canonical(dirname(found)), basename(found));
      const options = configs.read(file)!;
      onRead(file);
      return { file, options };
    } catch (error) {
      if (!isFile(found)) continue;
      onRead(found);
      throw error;
    }
  }
  return undefined;
}

/** The nearest config's path, found with none of them read as code. */
export function nearestConfigFile(folder: string): string | undefined {
  return [...findUp(folder, FILE_NAMES)].find(isConfigFile);
}

/** The config among a folder's own entries. */
export function configFileIn(folder: string, names: readonly string[]): string | undefined {
  return FILE_NAMES.filter((name) => names.includes(name))
    .map((name) => join(folder, name))
    .find(isConfigFile);
}

function isConfigFile(file: string): boolean {
  return isFile(file) && (!file.endsWith('package.json') || readBytes(file).includes(`"${CONFIG_KEY}"`));
}

/** The paths at which a folder's config file may appear. */
export function configCandidates(folder: string): string[] {
  return OWN_NAMES.map((name) => join(folder, name));
}

function readConfig(file: string, bytes: Buffer): Options | undefined {
  const { text } = decodeLeniently(file, bytes);
  const isPackageJson = file.endsWith('package.json');
  if (isPackageJson && !text.includes(`"${CONFIG_KEY}"`)) return undefined;

  const content = extname(file) === '.json' ? parseJsonc(file, decode(file, bytes)) : loadModule(file);
  if (isPackageJson && !(isRecord(content) && CONFIG_KEY in content)) return undefined;
  try {
    return checkOptions(isPackageJson && isRecord(content) ? content[CONFIG_KEY] : content);
  } catch (error) {
    if (!(error instanceof OptionsError)) throw error;
    fail('invalid-option', placeOfKey(file, error.key), error.reason);
  }
}

/** Where a config file seems to set a key, or else where its options start. */
export function placeOfKey(file: string, key: string | undefined): Place {
  const { text } = decodeLeniently(file, readBytes(file));
  let start = file.endsWith('package.json') ? text.indexOf(`"${CONFIG_KEY}"`) : 0;
  for (const part of key?.split('.') ?? []) {
    start +=
      [...text.slice(start).matchAll(/["']?([\w$-]+)["']?\s*[:(]/g)].find((match) => match[1] === part)?.index ?? 0;
  }
  return placeInText(file, text, start);
}
