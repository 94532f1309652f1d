// GraphQL Code Generator's configs, with each output's settings gathered from the three levels that can have them.
import { join, resolve } from 'node:path';
import { isOutside } from '../disk/paths';
import { foldersUpFrom, isFile } from '../disk/stat';
import { readPackageJson } from '../resolve/packages';
import { isRecord } from '../util/isRecord';
import {
  at,
  configsIn,
  entriesIn,
  graphqlProjects,
  readToolConfig,
  type Config,
  type ToolConfig,
} from './readToolConfig';

export interface GeneratorConfig {
  readonly file: string;
  /** Where the generator runs. Keys and sources start from here. */
  readonly folder: string;
  /** Whether the file is another tool's too, as `package.json` is. */
  readonly isShared: boolean;
  readonly schema: readonly string[];
  /** Of a config in a folder above, only those that it writes into the project. */
  readonly outputs: readonly GeneratorOutput[];
  readonly writesElsewhere: boolean;
}

export interface GeneratorOutput {
  /** Its key in `generates`. */
  readonly key: string;
  readonly path: string;
  /** What it adds to the config's schema. */
  readonly schema: readonly string[];
  readonly documents: readonly string[];
  /** By their short names, such as `typescript`, each with the options that are given to it alone. */
  readonly plugins: ReadonlyMap<string, Config>;
  readonly settings: Config;
  readonly preset?: string;
  readonly presetConfig: Config;
  /** Whether the generator runs commands on it, such as a formatter. */
  readonly hasHooks: boolean;
}

const CONFIG_FLAG = /\b(?:graphql-codegen|gql-gen)(?:-esm)?\s[^&|;]*?(?:--config|-c)[ =]["']?([^\s"';&|]+)/g;

/** Those in `cwd`, and those above it that write into it. */
export function generatorConfigs(cwd: string): GeneratorConfig[] {
  return [...foldersUpFrom(cwd)].flatMap((folder) => {
    const own = configsIn(folder, /^(?:(?:graphql-)?codegen\.|\.codegenrc)/, 'codegen');
    const named = configsInScripts(folder, own);
    const inside = graphqlProjects(folder)
      .map(({ file, config }): ToolConfig => ({ file, config: { ...config, ...at(config, 'extensions', 'codegen') } }))
      .filter(({ config }) => isRecord(config.generates));
    return [...own, ...named, ...inside].flatMap((found) => {
      const { file, config } = found;
      const all = Object.entries(at(config, 'generates')).map(([key, output]) => outputOf(key, output, config, folder));
      const outputs = all.filter(({ path }) => folder === cwd || !isOutside(cwd, path));
      if (folder !== cwd && outputs.length === 0) return [];
      const isShared = inside.includes(found) || file.endsWith('package.json');
      return {
        file,
        folder,
        isShared,
        schema: entriesIn(config.schema),
        outputs,
        writesElsewhere: all.length > outputs.length,
      };
    });
  });
}

/** Those that a script of `package.json` passes to the generator, apart from the `known` ones. */
function configsInScripts(folder: string, known: readonly ToolConfig[]): ToolConfig[] {
  const scripts = Object.values(at(readPackageJson(join(folder, 'package.json')), 'scripts')).join(' ; ');
  const files = new Set(Array.from(scripts.matchAll(CONFIG_FLAG), (match) => resolve(folder, match[1]!)));
  return [...files]
    .filter((file) => isFile(file) && !known.some((each) => each.file === file))
    .map((file) => ({ file, config: readToolConfig(file) }))
    .filter(({ config }) => isRecord(config.generates));
}

function outputOf(key: string, given: unknown, root: Config, folder: string): GeneratorOutput {
  // An output can be just its list of plugins.
  const output = isRecord(given) ? given : { plugins: given };
  const shortName = (name: string) => name.replace(/^@graphql-codegen\//, '');
  const plugins = [output.plugins]
    .flat()
    .flatMap((entry) => entriesIn(entry).map((name) => [shortName(name), at(entry, name)] as const));
  return {
    key,
    path: resolve(folder, key),
    schema: entriesIn(output.schema),
    documents: [...entriesIn(root.documents), ...entriesIn(output.documents)],
    plugins: new Map(plugins),
    settings: { ...at(root, 'config'), ...at(output, 'config') },
    preset: typeof output.preset === 'string' ? shortName(output.preset).replace(/-preset$/, '') : undefined,
    presetConfig: at(output, 'presetConfig'),
    hasHooks: isRecord(root.hooks) || isRecord(output.hooks),
  };
}
