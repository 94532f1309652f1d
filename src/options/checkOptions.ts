import { inspect } from 'node:util';
import { didYouMean } from '../diagnostics/didYouMean';
import { isRecord } from '../disk/json';
import { MANIFEST_FORMATS } from '../persist/manifest';
import {
  DECLARATION_NAMES,
  DIALECTS,
  DYNAMIC_POLICIES,
  ENUM_STYLES,
  hasEnumValues,
  OUTPUTS,
  type Options,
  type PersistOptions,
  type ResolveOptions,
  type TypesOptions,
} from './Options';

export class OptionsError extends Error {
  constructor(
    message: string,
    /** The last part of the option's name, to find it in a config file. */
    readonly key?: string,
  ) {
    super(message);
  }
}

interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
  choices?: readonly string[];
  members?: Record<string, Rule>;
}

const isText = (value: unknown) => typeof value === 'string' && value !== '';
const isTextList = (value: unknown) => Array.isArray(value) && value.every(isText);
const isHook = (value: unknown) => typeof value === 'function' || isText(value);

const flag: Rule = { expected: 'true or false', accepts: (value) => typeof value === 'boolean' };
const texts: Rule = { expected: 'an array of strings', accepts: isTextList };
const paths: Rule = {
  expected: 'a string or an array of strings',
  accepts: (value) => isText(value) || isTextList(value),
};
const roots: Rule = { ...paths, accepts: (value) => value === '' || paths.accepts(value) };
const hook: Rule = { expected: 'a function or the path of a module', accepts: isHook };

function oneOf(...choices: string[]): Rule {
  const expected = `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;
  return { expected, choices, accepts: (value) => choices.includes(value as string) };
}

function listOf({ expected, accepts }: Rule): Rule {
  return {
    expected: `an array, each item ${expected}`,
    accepts: (value) => Array.isArray(value) && value.every(accepts),
  };
}

const RESOLVE_RULES: Record<keyof ResolveOptions, Rule> = {
  alias: { expected: 'an object of strings', accepts: (value) => isRecord(value) && isTextList(Object.values(value)) },
  extensions: texts,
  conditions: texts,
  nodePath: roots,
};

const PERSIST_RULES: Record<keyof PersistOptions, Rule> = {
  format: oneOf(...MANIFEST_FORMATS),
  client: oneOf('apollo', 'urql'),
  addTypename: flag,
  generateId: hook,
  lookup: { expected: 'the path of a manifest', accepts: isText },
};

const isScalarType = (value: unknown) =>
  isText(value) ||
  (isRecord(value) && Object.entries(value).every(([use, text]) => /^(?:in|out)put$/.test(use) && isText(text)));

const nameStyle = oneOf('keep', 'pascal');

const TYPES_RULES: Record<keyof TypesOptions, Rule> = {
  out: {
    expected: 'a path that ends in .ts',
    accepts: (value) => typeof value === 'string' && /\.[cm]?ts$/.test(value),
  },
  scalars: {
    expected: 'an object of types, or of { input, output }',
    accepts: (value) => isRecord(value) && Object.values(value).every(isScalarType),
  },
  typename: flag,
  fileNames: oneOf(...DECLARATION_NAMES),
  enums: oneOf(...ENUM_STYLES),
  names: {
    ...nameStyle,
    accepts: (value) => nameStyle.accepts(value) || isRecord(value),
    members: { types: nameStyle, enumValues: nameStyle },
  },
  masking: flag,
  possibleTypes: {
    expected: 'a path that ends in .json',
    accepts: (value) => typeof value === 'string' && value.endsWith('.json'),
  },
  watch: flag,
};

function switchWith(members: Record<string, Rule>): Rule {
  return { expected: 'true, false or an object', accepts: (value) => flag.accepts(value) || isRecord(value), members };
}

const RULES: Record<keyof Options, Rule> = {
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
  resolve: { expected: 'an object', accepts: isRecord, members: RESOLVE_RULES },
  nodePath: roots,
  fragments: paths,
  schema: paths,
  experimentalFragmentVariables: flag,
  emitDeclarations: flag,
  visitors: {
    expected: 'an array of visitors, factories or module paths',
    accepts: (value) =>
      isText(value) || (Array.isArray(value) && value.every((item) => isRecord(item) || isHook(item))),
  },
  transform: hook,
  persist: switchWith(PERSIST_RULES),
  types: switchWith(TYPES_RULES),
};

export function checkOptions(options: unknown): Options {
  if (!isRecord(options)) throw new OptionsError(`The options must be an object, not ${show(options)}.`);
  checkMembers(options, RULES, '');
  if (options.runtime === true && (options.output ?? 'runtime') !== 'runtime') {
    throw new OptionsError(
      `The option "runtime" contradicts output: ${show(options.output)}. Remove one of them.`,
      'runtime',
    );
  }
  const { types } = options as Options;
  if (typeof types === 'object' && hasEnumValues(types) && /\.d\.[cm]?ts$/.test(types.out ?? '')) {
    throw new OptionsError(
      'A .d.ts file cannot hold the values that "types.enums" asks for. Take the .d out of "types.out".',
      'out',
    );
  }
  return options;
}

function checkMembers(options: Record<string, unknown>, rules: Record<string, Rule>, prefix: string): void {
  for (const [key, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) {
      throw new OptionsError(`Unknown option "${prefix}${key}".${didYouMean(key, Object.keys(rules), prefix)}`, key);
    }
    if (value !== undefined && !rule.accepts(value)) {
      const hint = rule.choices && typeof value === 'string' ? didYouMean(value, rule.choices) : '';
      throw new OptionsError(`The option "${prefix}${key}" must be ${rule.expected}, not ${show(value)}.${hint}`, key);
    }
    if (rule.members && isRecord(value)) checkMembers(value, rule.members, `${prefix}${key}.`);
  }
}

function show(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : inspect(value, { depth: 1, breakLength: Infinity });
}
