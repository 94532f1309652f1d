import { dirname, join, resolve } from 'node:path';
import { UsageError } from '../../diagnostics/UsageError';
import { findFiles } from '../../disk/glob';
import { TYPES_RULES } from '../../options/rules';
import { findPackage, readPackageJson } from '../../resolve/packages';
import { generatorConfigs, type GeneratorConfig, type GeneratorOutput } from '../generatorConfigs';
import { majorOf } from '../packageFacts';
import { hasUnknownPart, namesFiles, readOrFail, type Config } from '../readToolConfig';

/** The outputs of Code Generator that our types take the place of. */
export interface Replacement {
  readonly config: GeneratorConfig;
  /** The output that becomes the types file. */
  readonly main: GeneratorOutput;
  readonly out: string;
  /** An output from which `main` imports the schema's types. Ours are in one file. */
  readonly schemaOutput?: GeneratorOutput;
  /** That of `fragment-matcher`. */
  readonly matcher?: GeneratorOutput;
  /** The plugins and the settings of `main` and `schemaOutput`. */
  readonly plugins: ReadonlySet<string>;
  readonly settings: Config;
  /** That of the plugins `typescript` and `typescript-operations`. */
  readonly major: number;
  /** The outputs of all the project's configs that stay with the generator. */
  readonly staying: readonly GeneratorOutput[];
  readonly isOnlyConfig: boolean;
}

const NEWEST_MAJOR = 7;

/** These write nothing that code needs, unless `add` is given code. */
export const DECORATIONS = ['add', 'time'];

export function hasReplaceableOutput(configs: readonly GeneratorConfig[]): boolean {
  return candidatesIn(configs).length > 0;
}

function candidatesIn(configs: readonly GeneratorConfig[]) {
  const all = configs
    .flatMap((config) => config.outputs.map((output) => ({ config, output })))
    .filter(({ output }) => TYPES_RULES.out.accepts(fileOf(output)) && !hasUnknownPart(output.key));
  const withOperations = all.filter(({ output }) => hasOperationTypes(output));
  return withOperations.length > 0 ? withOperations : all.filter(({ output }) => hasOnly('typescript', output));
}

/** A project has one file of types. So of several outputs, it takes the one that has the most documents. */
export function findReplacement(cwd: string): Replacement {
  const configs = generatorConfigs(cwd);
  const [chosen] = candidatesIn(configs)
    .map((each) => ({
      ...each,
      size: findFiles({ cwd: each.config.folder, patterns: each.output.documents.filter(namesFiles) }).length,
    }))
    .sort((a, b) => b.size - a.size);
  if (!chosen) {
    for (const { file } of configs) readOrFail(file);
    throw new UsageError(
      configs.length === 0
        ? 'No config of GraphQL Code Generator writes into this folder. Run init without --replace-generator.'
        : `${configs[0]!.file} has no output that our types could replace: a TypeScript file from the plugin typescript or typescript-operations, or the client preset. The config is read and not run, so a computed value is not seen.`,
    );
  }
  const { config, output: main } = chosen;
  const major = majorFor(main, [config.folder, cwd]);
  const schemaOutput = config.outputs.find((each) => hasOnly('typescript', each) && isImportedBy(main, each, config));
  const matcher = config.outputs.find(
    (each) => isPlainMatcher(each) && each.schema.every((source) => main.schema.includes(source)),
  );
  const parts = schemaOutput ? [schemaOutput, main] : [main];
  const ofPreset = main.preset !== 'client' ? [] : ['typescript-operations', ...(major < 6 ? ['typescript'] : [])];
  return {
    config,
    main,
    out: fileOf(main),
    schemaOutput,
    matcher,
    plugins: new Set([...ofPreset, ...parts.flatMap(({ plugins }) => [...plugins.keys()])]),
    settings: Object.assign(
      {},
      ...parts.flatMap(({ settings, plugins }) => [
        settings,
        plugins.get('typescript'),
        plugins.get('typescript-operations'),
      ]),
    ),
    major,
    staying: configs
      .flatMap(({ outputs }) => outputs)
      .filter((output) => output !== matcher && !parts.includes(output)),
    isOnlyConfig: configs.length === 1,
  };
}

/** The client preset writes a folder. */
function fileOf({ preset, path }: GeneratorOutput): string {
  return preset === 'client' ? join(path, 'graphql.ts') : path;
}

/** The files that the client preset writes beside the types. */
export function helpersOfPreset({ preset, path }: GeneratorOutput): string[] {
  return preset === 'client' ? ['gql.ts', 'fragment-masking.ts', 'index.ts'].map((name) => join(path, name)) : [];
}

/** Other presets write a file beside each document. */
function hasOperationTypes({ preset = 'import-types', plugins }: GeneratorOutput): boolean {
  return preset === 'client' || (preset === 'import-types' && plugins.has('typescript-operations'));
}

function hasOnly(plugin: string, { preset, plugins }: GeneratorOutput): boolean {
  return (
    !preset && plugins.has(plugin) && [...plugins.keys()].every((name) => name === plugin || DECORATIONS.includes(name))
  );
}

/** Its other forms are for Apollo Client 2, or are not ES modules. */
function isPlainMatcher(output: GeneratorOutput): boolean {
  const {
    apolloClientVersion = 3,
    module = 'es2015',
    useExplicitTyping,
  } = { ...output.settings, ...output.plugins.get('fragment-matcher') };
  const isPlain = Number(apolloClientVersion) === 3 && module === 'es2015' && !useExplicitTyping;
  return (
    isPlain &&
    hasOnly('fragment-matcher', output) &&
    TYPES_RULES.possibleTypes.accepts(output.key) &&
    !hasUnknownPart(output.key)
  );
}

function isImportedBy(main: GeneratorOutput, other: GeneratorOutput, { folder }: GeneratorConfig): boolean {
  const stem = (path: string) => path.replace(/\.[cm]?[jt]sx?$/, '');
  const means = (base: string, given: unknown) =>
    typeof given === 'string' && stem(resolve(base, given)) === stem(other.path);
  return means(dirname(main.path), main.presetConfig.typesPath) || means(folder, main.settings.importSchemaTypesFrom);
}

/** By what is installed, or else by what `package.json` asks for. From its version 5 on, the CLI is one major ahead. */
function majorFor({ preset }: GeneratorOutput, folders: readonly string[]): number {
  const installed = (name: string, folder: string) => {
    const found = findPackage(name, folder);
    return (found && parseInt(readPackageJson(join(found, 'package.json')).version ?? '')) || undefined;
  };
  const find = (name: string) =>
    [installed, majorOf]
      .flatMap((read) => folders.map((folder) => read(`@graphql-codegen/${name}`, folder)))
      .find(Boolean);
  const own = preset === 'client' ? find('client-preset') : (find('typescript-operations') ?? find('typescript'));
  const cli = find('cli');
  return own ?? (cli ? (cli > 4 ? cli - 1 : cli) : NEWEST_MAJOR);
}
