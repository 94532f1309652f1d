import { join } from 'node:path';
import type * as Jsonc from 'jsonc-parser';
import { decode } from '../disk/decode';
import { readBytes } from '../disk/FileCache';
import { writeWhole } from '../disk/write';
import { CONFIG_KEY } from '../options/configFile';
import type { Options } from '../options/Options';
import { installedName } from '../resolve/ownPackage';
import { findPackage } from '../resolve/packages';
import { isRecord } from '../util/isRecord';
import { CONFIG_NAME, configPath, mergeOptions } from './Finding';
import { printOptions } from './printOptions';

export function writeConfig(root: string, options: Options): string {
  const name = installedName({ file: join(root, 'index.js'), code: '' });
  const installed = name && findPackage(name, root);
  const $schema = installed && `${configPath(root, installed)}/config.schema.json`;
  const file = join(root, CONFIG_NAME);
  writeWhole(file, `${printOptions({ $schema, ...options })}\n`);
  return file;
}

/** Sets keys in a config that is JSON and has the options `given`. Its comments and its other keys stay. */
export function addToConfig(file: string, given: Options, added: Options): void {
  const { applyEdits, modify } = require('jsonc-parser') as typeof Jsonc;
  const bytes = readBytes(file);
  let text = decode(file, bytes);
  const [indent = '  '] = /^[ \t]+/m.exec(text) ?? [];
  const formattingOptions = { insertSpaces: indent[0] === ' ', tabSize: indent.length };
  function set(path: string[], old: unknown, part: unknown, merged: unknown): void {
    if (isRecord(old) && isRecord(part) && isRecord(merged)) {
      for (const key of Object.keys(part)) set([...path, key], old[key], part[key], merged[key]);
    } else {
      text = applyEdits(text, modify(text, path, merged, { formattingOptions }));
    }
  }
  set(file.endsWith('package.json') ? [CONFIG_KEY] : [], given, added, mergeOptions(given, added));
  writeWhole(file, bytes.includes('\r') ? text.replaceAll('\n', '\r\n') : text);
}
