// Other tools' configs are read as text, and never run.
import { basename, dirname, join, resolve } from 'node:path';
import type * as Yaml from 'js-yaml';
import { placeInText } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { entriesOf } from '../disk/findUp';
import { parseJsonc } from '../disk/json';
import { exportTable } from '../javascript/exportTable';
import { literalValue } from '../javascript/literalValue';
import { readScript, readScriptText } from '../javascript/parseScript';
import { Path } from '../javascript/Path';
import { memberChain, propertyName, soleResultOf } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import { isScriptOrComponent } from '../options/settings';
import { readPackageJson } from '../resolve/packages';
import { isRecord } from '../util/isRecord';
import { isUrl } from '../util/isUrl';

/** Stands for a value that only running the config would give, such as an environment variable. */
export const UNKNOWN = '${unknown}';

/** Whether a text has `UNKNOWN` in it, or a variable that the config's own tool fills in. */
export function hasUnknownPart(text: string): boolean {
  return text.includes('${');
}

/** Whether a source names files, and is neither a URL nor a value that is not known. */
export function namesFiles(source: string): boolean {
  return !isUrl(source) && !hasUnknownPart(source);
}

export type Config = Record<string, unknown>;

export interface ToolConfig {
  readonly file: string;
  readonly config: Config;
}

const MAX_DEPTH = 30;

/** The files in a folder whose names match, and the key of its `package.json`. */
export function configsIn(folder: string, pattern: RegExp, packageKey: string): ToolConfig[] {
  const packageJson = join(folder, 'package.json');
  const inPackage = readPackageJson(packageJson)[packageKey];
  const files = [...(entriesOf(folder) ?? [])]
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name));
  return [
    ...files.map((file) => ({ file, config: readToolConfig(file) })),
    ...(isRecord(inPackage) ? [{ file: packageJson, config: inPackage }] : []),
  ];
}

/** Each project of graphql-config's. */
export function graphqlProjects(folder: string): (ToolConfig & { name?: string })[] {
  return configsIn(folder, /^(?:\.graphql(?:rc|config)|graphql\.config\.)/, 'graphql').flatMap(({ file, config }) =>
    isRecord(config.projects)
      ? Object.entries(config.projects).map(([name, each]) => ({ file, name, config: at(each) }))
      : { file, config },
  );
}

/** An entry of a list of sources or plugins is a string, or the key of its own options. */
export function entriesIn(value: unknown): string[] {
  return [value].flat().flatMap((each) => (isRecord(each) ? Object.keys(each) : typeof each === 'string' ? each : []));
}

/** The object under some keys, or an empty one. */
export function at(value: unknown, ...keys: string[]): Config {
  const found = keys.reduce((owner, key) => (isRecord(owner) ? owner[key] : undefined), value);
  return isRecord(found) ? found : {};
}

/** Empty if the file cannot be read, which is for its own tool to report. */
export function readToolConfig(file: string): Config {
  try {
    const value = readOrFail(file);
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}

export function readOrFail(file: string): unknown {
  return isScriptOrComponent(file) ? exportedValue(file) : parseData(file);
}

function parseData(file: string): unknown {
  // `${NAME:default}`, as Code Generator and graphql-config take it.
  const text = readScriptText(file).replace(/\$\{\w+:"?([^}"]*)"?\}/g, '$1');
  const isJson = basename(file).endsWith('.json') || /^\s*\/[/*]/.test(text);
  if (isJson) return parseJsonc(file, text);
  const { load, YAMLException } = require('js-yaml') as typeof Yaml;
  try {
    return load(text, { json: true });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    fail('syntax', placeInText(file, text, error.mark?.position ?? 0), `This is not valid YAML: ${error.reason}.`);
  }
}

function exportedValue(file: string): unknown {
  const { named, commonJs } = exportTable(readScript(file));
  const target = named.get('default') ?? named.get('config') ?? commonJs.find(({ keys }) => keys.length === 0)?.value;
  return target instanceof Path ? valueOf(target, 0) : undefined;
}

function valueOf(given: Path, depth: number): unknown {
  if (depth > MAX_DEPTH) return UNKNOWN;
  const path = declarationOf(given);
  const { node, script } = path;
  const of = (inner: Path) => valueOf(inner, depth + 1);
  switch (node.type) {
    case 'ArrayExpression':
      return path
        .children('elements')
        .flatMap((each) => (each.is('SpreadElement') ? of(each.child('argument')) : [of(each)]));
    case 'ObjectExpression':
      return Object.assign(
        {},
        ...path.children('properties').map((each) => {
          if (each.is('SpreadElement')) return [of(each.child('argument'))].find(isRecord);
          const key = propertyName(each.node) ?? String(of(each.child('key')));
          return { [key]: each.is('ObjectProperty') ? of(each.child('value')) : UNKNOWN };
        }),
      );
    case 'TemplateLiteral': {
      const values = path.children('expressions').map((each) => String(of(each)));
      return node.quasis.map(({ value }, index) => `${value.cooked}${values[index] ?? ''}`).join('');
    }
    case 'LogicalExpression':
      // As in `process.env.SCHEMA ?? 'schema.graphql'`.
      return node.operator === '&&'
        ? UNKNOWN
        : ([path.child('left'), path.child('right')].map(of).find((each) => each !== UNKNOWN) ?? UNKNOWN);
    case 'CallExpression':
      return resultOfCall(path, path.children('arguments').map(of));
    case 'Identifier':
      return node.name === '__dirname' ? dirname(script.file) : UNKNOWN;
    default: {
      const result = soleResultOf(path);
      return result ? of(result) : (literalValue(path) ?? UNKNOWN);
    }
  }
}

/** For `path.join(…)`, and for a helper such as `defineConfig({ … })`. */
function resultOfCall(call: Path, values: readonly unknown[]): unknown {
  const { root, keys } = memberChain(call.child('callee'));
  const name = keys.at(-1) ?? (root.is('Identifier') ? root.node.name : '');
  const isPath =
    (name === 'join' || name === 'resolve') && keys.length <= 1 && values.every((each) => typeof each === 'string');
  if (isPath) return resolve(dirname(call.script.file), ...values);
  return /^define\w*Config$/.test(name) ? values[0] : UNKNOWN;
}
