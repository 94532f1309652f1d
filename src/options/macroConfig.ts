import { basename, dirname } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { decodeLeniently } from '../disk/decode';
import { readBytes } from '../disk/FileCache';
import { findUp } from '../disk/findUp';
import { parseJson } from '../disk/json';
import { loadModule } from '../disk/loadModule';
import { isRecord } from '../util/isRecord';
import { CONFIG_KEY } from './configFile';

const RC = '.babel-plugin-macrosrc';
const FILE_NAMES = [
  'package.json',
  RC,
  `${RC}.json`,
  `${RC}.yaml`,
  `${RC}.yml`,
  `${RC}.js`,
  'babel-plugin-macros.config.js',
];

export interface MacroConfig {
  readonly file: string;
  readonly isYaml: boolean;
  read(): Record<string, unknown>;
}

/** babel-plugin-macros' own config file, if it has options for us. Tools that run without that plugin need them too. */
export function findMacroConfig(sourceFile: string): MacroConfig | undefined {
  for (const file of findUp(dirname(sourceFile), FILE_NAMES)) {
    const { text } = decodeLeniently(file, readBytes(file));
    const isPackageJson = basename(file) === 'package.json';
    if (isPackageJson && !text.includes('"babelMacros"')) continue;
    const isYaml = !file.endsWith('.js') && !text.trimStart().startsWith('{');
    if (!file.endsWith('.js') && !text.includes(CONFIG_KEY)) return undefined;
    const read = () => {
      if (isYaml) {
        fail(
          'invalid-option',
          startOfFile(file),
          `Only the macro can read YAML. Move "${CONFIG_KEY}" to graphql-precompile.config.json.`,
        );
      }
      const content = file.endsWith('.js') ? loadModule(file) : parseJson(file, text);
      return member(isPackageJson ? member(content, 'babelMacros') : content, CONFIG_KEY);
    };
    return { file, isYaml, read };
  }
  return undefined;
}

function member(object: unknown, key: string): Record<string, unknown> {
  return isRecord(object) && isRecord(object[key]) ? object[key] : {};
}
