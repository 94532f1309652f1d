import { delimiter, dirname, resolve } from 'node:path';
import type { Severity } from '../diagnostics/codes';
import type { Globs } from '../disk/glob';
import { canonical, pathFrom, withSlashes } from '../disk/paths';
import { tryStat } from '../disk/stat';
import type { ManifestFormat } from '../persist/manifest';
import { withoutUndefined } from '../util/withoutUndefined';
import { checkOptions, OptionsError } from './checkOptions';
import { findConfig, type ConfigFile } from './configFile';
import {
  hasEnumValues,
  type DialectName,
  type DynamicPolicy,
  type Options,
  type Output,
  type PersistOptions,
  type TypesOptions,
} from './Options';

/** An option that may hold relative paths, and the folder that those start from. */
export interface WithBaseFolder<Value> {
  readonly value: Value;
  readonly base: string;
}

/**
 * What happens to a GraphQL file that a script imports.
 * - `inline`: the import is a site, and is replaced in the script.
 * - `modules`: the import stays, and the host hands us the file as a module of its own.
 * - `foreign`: the import stays, and another tool may make anything of the file.
 */
export type FileHandling = 'inline' | 'modules' | 'foreign';

/** Options with their defaults filled in and their paths made absolute. */
export interface Settings {
  readonly cwd: string;
  readonly configFile?: string;
  readonly output: Output;
  readonly strip: boolean;
  readonly source: boolean;
  readonly emptyLists: boolean;
  readonly importSources: readonly string[];
  /** The folder that paths in `importSources` start from. Unset for the default list. */
  readonly importSourcesBase?: string;
  /** Unset unless the user chose, since the default depends on the output. */
  readonly dialects?: readonly DialectName[];
  readonly gqlTagIdentifiers: readonly string[];
  readonly onlyMatchImportSuffix: boolean;
  readonly globalTags: readonly string[];
  /** Unset unless the user chose, since the plugin and the macro have different defaults. */
  readonly onDynamic?: DynamicPolicy;
  /** All endings of GraphQL files. */
  readonly extensions: readonly string[];
  /** What the option `inlineImports` asks for. Unset unless the user chose, since hosts have different defaults. */
  readonly files?: FileHandling;
  readonly trackFiles: boolean;
  readonly defaultExport: 'document' | 'first';
  readonly schemaFiles: 'document' | 'text';
  readonly alias?: WithBaseFolder<Record<string, string>>;
  /** The option `resolve.extensions`, which settles between files such as `a.js` and `a.web.js`. */
  readonly chosenEndings?: readonly string[];
  readonly conditions?: readonly string[];
  readonly nodePath: readonly string[];
  readonly fragments?: Globs;
  readonly schema?: Globs;
  readonly severity: Severity;
  readonly exclude?: Globs;
  readonly experimentalFragmentVariables: boolean;
  readonly emitDeclarations: boolean;
  /** `base` is the folder of the config. */
  readonly types?: TypesOptions & { readonly out: string; readonly base: string };
  readonly visitors?: WithBaseFolder<NonNullable<Options['visitors']>>;
  readonly transform?: WithBaseFolder<NonNullable<Options['transform']>>;
  /** Set by a command that reads the complete text of each document, whatever the output. */
  readonly needsWholeText?: boolean;
  readonly persist?: WithBaseFolder<PersistOptions & { format: ManifestFormat }>;
}

export interface InlineOptions {
  readonly options: unknown;
  readonly cwd: string;
}

export const CLIENT_LIBRARIES = [
  '@apollo/client',
  '@apollo/client/core',
  'apollo-angular',
  'apollo-boost',
  'urql',
  '@urql/core',
];
/** These pass on all of `@urql/core`. Their tags are on by default as a dialect is, and then never fail a build. */
export const URQL_BINDINGS = [
  '@urql/vue',
  '@urql/svelte',
  '@urql/preact',
  '@urql/solid',
  '@urql/solid-start',
  '@urql/next',
];
export const DEFAULT_TAG_SOURCES = ['graphql-tag', ...CLIENT_LIBRARIES];
export const SCRIPT_EXTENSIONS = ['.js', '.jsx', '.ts', '.tsx', '.mjs', '.cjs', '.mts', '.cts'];
export const COMPONENT_EXTENSIONS = ['.vue', '.svelte', '.astro'];

const DEFAULTS = {
  output: 'ast',
  strip: false,
  source: true,
  emptyLists: true,
  importSources: DEFAULT_TAG_SOURCES,
  gqlTagIdentifiers: ['gql'],
  onlyMatchImportSuffix: false,
  globalTags: [],
  extensions: ['.graphql', '.gql'],
  severity: {},
  trackFiles: true,
  defaultExport: 'document',
  schemaFiles: 'document',
  experimentalFragmentVariables: false,
  emitDeclarations: false,
} satisfies Partial<Settings>;

export function defaultSettings(cwd: string): Settings {
  return { ...DEFAULTS, cwd, nodePath: rootsIn(process.env.NODE_PATH ?? [], cwd) };
}

/** By inline options. Nearly every file of a build has the same settings as the one before. */
const latestSettings = new WeakMap<object, { inputs: unknown[]; settings: Settings }>();

/** The settings for one source file: the defaults, then the nearest config file, then the inline options. */
export function settingsFor(file: string, inline: InlineOptions, onRead: (file: string) => void = () => {}): Settings {
  return settingsWith(findConfig(dirname(file), onRead), inline);
}

export function settingsWith(config: ConfigFile | undefined, { options, cwd }: InlineOptions): Settings {
  const inputs = [config?.options, cwd, process.env.NODE_PATH];
  const known = latestSettings.get(options as object);
  if (known?.inputs.every((input, index) => input === inputs[index])) return known.settings;

  let settings = defaultSettings(canonical(cwd));
  if (config) settings = withOptions({ ...settings, configFile: config.file }, config.options, dirname(config.file));
  settings = withOptions(settings, checkOptions(options), settings.cwd);
  settings = withOutput(settings, settings.output);
  if (settings.types && !settings.schema) throw new OptionsError('The option "types" needs the option "schema".');
  latestSettings.set(options as object, { inputs, settings });
  return settings;
}

export function withOutput(settings: Settings, output: Output): Settings {
  return output === 'id' || output === 'stub' ? withPersist({ ...settings, output }) : { ...settings, output };
}

/** Turns `persist` on if it is off, and sets its format if one is given. */
export function withPersist(settings: Settings, format?: ManifestFormat): Settings {
  const { value, base } = settings.persist ?? { value: { format: 'flat' as const }, base: settings.cwd };
  return { ...settings, persist: { value: { ...value, format: format ?? value.format }, base } };
}

/** Whether every document must be known in full at build time. */
export function needsCompleteDocuments({ persist, transform, output, needsWholeText = false }: Settings): boolean {
  return needsWholeText || persist !== undefined || transform !== undefined || output === 'string';
}

/** Whether a compiled document is still one. Only then can we compile a form that the user has not asked for. */
export function keepsDocuments({ transform, output }: Settings): boolean {
  return !transform && output !== 'string' && output !== 'id' && output !== 'stub';
}

export function hasGraphqlEnding(path: string, { extensions }: Settings): boolean {
  return hasEnding(path, extensions);
}

/** The endings to try for an import that has none. */
export function scriptEndings({ chosenEndings = [] }: Settings): string[] {
  return [...chosenEndings, ...SCRIPT_EXTENSIONS];
}

export function isScriptOrComponent(path: string): boolean {
  return hasEnding(path, SCRIPT_EXTENSIONS) || hasEnding(path, COMPONENT_EXTENSIONS);
}

/** Whatever the case, since Windows and macOS do not care about it. */
export function hasEnding(path: string, endings: readonly string[]): boolean {
  return endings.some((ending) => path.slice(-ending.length).toLowerCase() === ending.toLowerCase());
}

function withOptions(settings: Settings, options: Options, base: string): Settings {
  const {
    $schema: _,
    exclude,
    runtime,
    inlineImports,
    extensions,
    resolve: resolution,
    nodePath,
    fragments,
    schema,
    visitors,
    transform,
    persist,
    types,
    ...plain
  } = options;
  const result = { ...settings, ...withoutUndefined(plain) };
  const roots = nodePath ?? resolution?.nodePath;

  if (runtime) result.output = 'runtime';
  if (runtime === false && !options.output && result.output === 'runtime') result.output = 'ast';
  if (inlineImports !== undefined) result.files = inlineImports ? 'inline' : 'foreign';
  if (options.importSources) result.importSourcesBase = base;
  if (extensions) result.extensions = [...DEFAULTS.extensions, ...extensions.map(withDot)];
  if (resolution?.alias) result.alias = { value: resolution.alias, base };
  if (resolution?.extensions) result.chosenEndings = resolution.extensions.map(withDot);
  if (resolution?.conditions) result.conditions = resolution.conditions;
  if (roots !== undefined) result.nodePath = rootsIn(roots, base);
  if (fragments) result.fragments = globs(fragments, base);
  if (exclude) result.exclude = globs(exclude, base);
  if (schema) result.schema = globs(schema, base);
  if (visitors) result.visitors = visitors.length > 0 ? { value: visitors, base } : undefined;
  if (transform) result.transform = { value: transform, base };
  if (types !== undefined) result.types = types ? typesSettings(types === true ? {} : types, base) : undefined;
  if (persist !== undefined) {
    result.persist = persist
      ? { value: { format: 'flat', ...(persist === true ? {} : withoutUndefined(persist)) }, base }
      : undefined;
  }
  return result;
}

function typesSettings(types: TypesOptions, base: string): Settings['types'] {
  const folder = tryStat(resolve(base, 'src'))?.isDirectory() ? 'src' : '.';
  const { out = `${folder}/graphql-types${hasEnumValues(types) ? '' : '.d'}.ts`, possibleTypes } = types;
  return { ...types, base, out: pathFrom(base, out), possibleTypes: possibleTypes && pathFrom(base, possibleTypes) };
}

export function withDot(ending: string): string {
  return ending.startsWith('.') ? ending : `.${ending}`;
}

function globs(patterns: string | readonly string[], cwd: string): Globs | undefined {
  return patterns.length > 0 ? { patterns: [patterns].flat(), cwd } : undefined;
}

function rootsIn(nodePath: string | readonly string[], base: string): string[] {
  const roots = typeof nodePath === 'string' ? nodePath.split(delimiter) : nodePath;
  return roots.filter(Boolean).map((root) => resolve(base, withSlashes(root)));
}
