import { CHECK_CODES, FATAL_CODES, LEVELS, RULE_CODES } from '../diagnostics/codes';
import { MANIFEST_FORMATS } from '../persist/manifest';
import { isRecord } from '../util/isRecord';
import {
  DECLARATION_NAMES,
  DIALECTS,
  DYNAMIC_POLICIES,
  ENUM_STYLES,
  OUTPUTS,
  SUFFIX_STYLES,
  type NamesOptions,
  type OptionalOptions,
  type Options,
  type PersistOptions,
  type ResolveOptions,
  type SchemaTypesOptions,
  type TypesOptions,
} from './Options';

/** What an option can be. It checks a value, and it gives the JSON Schema that editors check by. */
export interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
  /** As much of it as JSON can hold, apart from `members`. */
  readonly schema: Record<string, unknown>;
  readonly choices?: readonly string[];
  /** The keys that it has if it is an object. */
  readonly members?: Record<string, Rule>;
}

function textLike(expected: string, pattern?: RegExp): Rule {
  const accepts = (value: unknown) => typeof value === 'string' && value !== '' && (pattern?.test(value) ?? true);
  return { expected, accepts, schema: { type: 'string', minLength: 1, pattern: pattern?.source } };
}

export function oneOf(...choices: string[]): Rule {
  const expected = `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;
  return { expected, choices, accepts: (value) => choices.includes(value as string), schema: { enum: choices } };
}

function listOf(item: Rule, expected = `an array, each item ${item.expected}`): Rule {
  return {
    expected,
    accepts: (value) => Array.isArray(value) && value.every(item.accepts),
    schema: { type: 'array', items: item.schema },
  };
}

function mapOf(item: Rule, expected: string, keys?: readonly string[]): Rule {
  const isEntry = ([key, value]: [string, unknown]) => (keys?.includes(key) ?? true) && item.accepts(value);
  return {
    expected,
    accepts: (value) => isRecord(value) && Object.entries(value).every(isEntry),
    schema: { type: 'object', additionalProperties: item.schema, propertyNames: keys && { enum: keys } },
  };
}

function either(expected: string, ...rules: Rule[]): Rule {
  return {
    expected,
    accepts: (value) => rules.some(({ accepts }) => accepts(value)),
    schema: { anyOf: rules.map(({ schema }) => schema) },
  };
}

/** What only a config in JavaScript can give. */
function orCode(rule: Rule, isCode: (value: unknown) => boolean): Rule {
  return { ...rule, accepts: (value) => rule.accepts(value) || isCode(value) };
}

const isFunction = (value: unknown) => typeof value === 'function';

export const flag: Rule = {
  expected: 'true or false',
  accepts: (value) => typeof value === 'boolean',
  schema: { type: 'boolean' },
};
const object: Rule = { expected: 'an object', accepts: isRecord, schema: { type: 'object' } };
export const text = textLike('a string');
const texts = listOf(text, 'an array of strings');
export const paths = either('a string or an array of strings', text, texts);
const roots = either(paths.expected, paths, oneOf(''));
const hook = orCode(textLike('a function or the path of a module'), isFunction);
const onOrObject = either('true, false or an object', flag, object);
const nameStyle = oneOf('keep', 'pascal');

const RESOLVE_RULES: Record<keyof ResolveOptions, Rule> = {
  alias: mapOf(text, 'an object of strings'),
  extensions: texts,
  conditions: texts,
  nodePath: roots,
};

const PERSIST_RULES: Record<keyof PersistOptions, Rule> = {
  format: oneOf(...MANIFEST_FORMATS),
  client: oneOf('apollo', 'urql'),
  addTypename: flag,
  generateId: hook,
  lookup: textLike('the path of a manifest'),
};

const NAMES_RULES: Record<keyof NamesOptions, Rule> = {
  types: nameStyle,
  enumValues: oneOf('keep', 'pascal', 'upper'),
};

const SCHEMA_TYPES_RULES: Record<keyof SchemaTypesOptions, Rule> = { objects: flag, flatScalars: flag };

const OPTIONAL_RULES: Record<keyof OptionalOptions, Rule> = {
  results: flag,
  fields: flag,
  arguments: flag,
  variables: flag,
  inputs: flag,
  defaults: flag,
};

export const TYPES_RULES: Record<keyof TypesOptions, Rule> = {
  out: textLike('a path that ends in .ts', /\.(?:[cm]?ts|tsx)$/),
  scalars: mapOf(either('', text, mapOf(text, '', ['input', 'output'])), 'an object of types, or of { input, output }'),
  typename: either('true, false, "always" or "optional"', flag, oneOf('always', 'optional')),
  fileNames: oneOf(...DECLARATION_NAMES),
  enums: oneOf(...ENUM_STYLES),
  names: {
    ...either(`${nameStyle.expected}, or an object`, nameStyle, object),
    choices: nameStyle.choices,
    members: NAMES_RULES,
  },
  suffixes: oneOf(...SUFFIX_STYLES),
  readonly: flag,
  optional: { ...object, members: OPTIONAL_RULES },
  schemaTypes: { ...onOrObject, members: SCHEMA_TYPES_RULES },
  documents: paths,
  documentTypes: flag,
  masking: flag,
  possibleTypes: textLike('a path that ends in .json, .ts or .js', /\.json$|(?<!\.d)\.[jt]sx?$/),
  wrapPossibleTypes: flag,
  watch: flag,
};

const level = oneOf(...LEVELS);
const onlyError = {
  ...oneOf('error'),
  expected: '"error", since this problem leaves no document and cannot be lowered',
};

const SEVERITY_RULES = Object.fromEntries([
  ...['schema', ...RULE_CODES, ...CHECK_CODES].map((code) => [code, level] as const),
  ...FATAL_CODES.map((code) => [code, onlyError] as const),
]);

export const RULES: Record<keyof Options, Rule> = {
  $schema: text,
  output: oneOf(...OUTPUTS),
  runtime: flag,
  strip: flag,
  source: flag,
  emptyLists: flag,
  importSources: texts,
  gqlTagIdentifiers: texts,
  onlyMatchImportSuffix: flag,
  globalTags: texts,
  dialects: listOf(oneOf(...DIALECTS)),
  onDynamic: oneOf(...DYNAMIC_POLICIES),
  extensions: texts,
  inlineImports: flag,
  trackFiles: flag,
  defaultExport: oneOf('document', 'first'),
  schemaFiles: oneOf('document', 'text'),
  resolve: { ...object, members: RESOLVE_RULES },
  nodePath: roots,
  fragments: paths,
  schema: paths,
  severity: { ...object, members: SEVERITY_RULES },
  exclude: either(
    'a path or a glob with no ! before it, or an array of those',
    textLike('', /^[^!]/),
    listOf(textLike('', /^[^!]/)),
  ),
  experimentalFragmentVariables: flag,
  emitDeclarations: flag,
  visitors: either('an array of visitors, factories or module paths', text, listOf(orCode(hook, isRecord))),
  transform: hook,
  persist: { ...onOrObject, members: PERSIST_RULES },
  types: { ...onOrObject, members: TYPES_RULES },
};
