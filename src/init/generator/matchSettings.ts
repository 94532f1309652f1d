// From the settings of Code Generator to the option `types`. Its defaults changed with version 6 of its plugins.
import { dirname, resolve } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { findFiles } from '../../disk/glob';
import { readScriptText } from '../../javascript/parseScript';
import type { NamesOptions, OptionalOptions, TypesOptions } from '../../options/Options';
import { isPath } from '../../resolve/resolveFile';
import { customScalarsOf, scalarNamesOf } from '../../types/scalars';
import { isRecord } from '../../util/isRecord';
import { withoutUndefined } from '../../util/withoutUndefined';
import { configPath, movePath } from '../Finding';
import { at, hasUnknownPart, namesFiles } from '../readToolConfig';
import type { Replacement } from './Replacement';

interface Match {
  readonly types: TypesOptions;
  /** The names of the settings that no option of ours stands for. */
  readonly unmatched: readonly string[];
}

/** These change how the file is spelled or checked, or which unused names it has. */
const WITHOUT_EFFECT = new Set(
  `apolloClientVersion constEnums customDirectives declarationKind dedupeFragments disableDescriptions emitLegacyCommonJSImports
  experimentalFragmentVariables flattenGeneratedTypes ignoreNoDocuments importExtension mergeFragmentTypes minify onlyEnums
  preResolveTypes printFieldsOnNewLines skipDocumentsValidation sort strictScalars useTypeImports`.split(/\s+/),
);

/** Any other setting is off when it is `false`. */
const ON_BY_DEFAULT = ['arrayInputCoercion', 'generateOperationTypes'];

const NAME_STYLES = new Map<string, NamesOptions['enumValues']>([
  ['keep', 'keep'],
  ['pascalCase', 'pascal'],
  ['upperCase', 'upper'],
]);

const ENUM_TYPES = { 'string-literal': 'union', const: 'const', native: 'enum', 'native-const': 'enum' } as const;

/** Remembers which settings have been put to use. */
class GeneratorSettings {
  private readonly used = new Set<string>();

  constructor(private readonly values: Replacement['settings']) {}

  /** A value that `convert` has no answer for stays unmatched. */
  take<Value>(name: string, convert: (value: unknown) => Value | undefined): Value | undefined {
    const given = this.values[name];
    const value = given === undefined ? undefined : convert(given);
    if (value !== undefined) this.used.add(name);
    return value;
  }

  isOn(name: string): boolean {
    return this.take(name, (value) => (typeof value === 'boolean' ? value : undefined)) ?? false;
  }

  unmatched(): string[] {
    return Object.entries(this.values)
      .filter(
        ([name, value]) => !this.used.has(name) && !WITHOUT_EFFECT.has(name) && value !== ON_BY_DEFAULT.includes(name),
      )
      .map(([name]) => name);
  }
}

/** Paths start from `root`. An option that has its default is left out. */
export function matchSettings(replacement: Replacement, schema: GraphQLSchema, root: string): Match {
  const { main, out, matcher, schemaOutput, plugins, major } = replacement;
  const settings = new GeneratorSettings(replacement.settings);
  if (schemaOutput) settings.take('importSchemaTypesFrom', String);
  const [omits, dedupes] = [settings.isOn('omitOperationSuffix'), settings.isOn('dedupeOperationSuffix')];
  const isMasked = settings.take('inlineFragmentTypes', (value) =>
    value === 'mask' ? true : value === 'inline' || value === 'combine' ? false : undefined,
  );
  const schemaTypes = withoutDefaults({
    objects: settings.isOn('onlyOperationTypes') ? false : undefined,
    flatScalars: major < 4 || undefined,
  });

  const types: TypesOptions = {
    out: configPath(root, out),
    documents: documentsOf(replacement, root),
    schemaTypes: plugins.has('typescript') ? (schemaTypes ?? true) : undefined,
    names: namesOf(settings),
    suffixes: omits ? 'omit' : dedupes ? 'dedupe' : undefined,
    enums: enumsOf(settings, replacement),
    typename: typenameOf(settings, major),
    optional: optionalOf(settings, replacement),
    readonly: settings.isOn('immutableTypes') || undefined,
    masking: isMasked || (main.preset === 'client' && main.presetConfig.fragmentMasking !== false) || undefined,
    scalars: scalarsOf(settings, replacement, schema, root),
    possibleTypes: matcher && configPath(root, matcher.path),
    wrapPossibleTypes: matcher && true,
  };
  return { types: withoutDefaults(types)!, unmatched: settings.unmatched() };
}

/** Undefined if no key is left. */
function withoutDefaults<Values extends object>(values: Values): Values | undefined {
  const set = withoutUndefined(values) as Values;
  return Object.keys(set).length > 0 ? set : undefined;
}

/** The generator passes over its own outputs, whose copies of the documents may be out of date. */
function documentsOf({ config, main: { documents }, staying }: Replacement, root: string): string[] | undefined {
  if (documents.length === 0 || !documents.every(namesFiles)) return undefined;
  const matched = findFiles({ cwd: config.folder, patterns: documents });
  const copies = staying.filter(({ path }) => matched.includes(path) && readScriptText(path).includes('gql`'));
  return [
    ...documents.map((glob) => movePath(glob, config.folder, root)),
    ...copies.map(({ path }) => `!${configPath(root, path)}`),
  ];
}

function namesOf(settings: GeneratorSettings): TypesOptions['names'] {
  const styleOf = (given: unknown = '#pascalCase') => NAME_STYLES.get(String(given).split('#').at(-1)!);
  const names: NamesOptions = { types: 'pascal', enumValues: 'pascal' };
  settings.take('namingConvention', (given) => {
    const { typeNames, enumValues, transformUnderscore } = isRecord(given)
      ? given
      : at({ typeNames: given, enumValues: given });
    const [ofTypes, ofValues] = [styleOf(typeNames), styleOf(enumValues)];
    if (ofTypes === 'keep') names.types = ofTypes;
    if (ofValues) names.enumValues = ofValues;
    return (ofTypes === names.types && ofValues && !transformUnderscore) || undefined;
  });
  return names.types !== names.enumValues ? names : names.types === 'pascal' ? 'pascal' : undefined;
}

function enumsOf(settings: GeneratorSettings, { plugins, out }: Replacement): TypesOptions['enums'] {
  const [asTypes, asConst] = [settings.isOn('enumsAsTypes'), settings.isOn('enumsAsConst')];
  const chosen = settings.take('enumType', (value) => ENUM_TYPES[value as keyof typeof ENUM_TYPES]);
  const style = !plugins.has('typescript') ? chosen : asTypes ? 'union' : asConst ? 'const' : 'enum';
  // A declaration file has no values at run time, whatever it declares.
  return style === 'union' || /\.d\.\w+$/.test(out) ? undefined : style;
}

function typenameOf(settings: GeneratorSettings, major: number): TypesOptions['typename'] {
  const [isRequired, sparesRoot, isSkipped] = ['nonOptionalTypename', 'skipTypeNameForRoot', 'skipTypename'].map(
    (name) => settings.isOn(name),
  );
  if (isRequired) return sparesRoot ? true : 'always';
  return isSkipped ? false : major < 6 ? 'optional' : undefined;
}

function optionalOf(settings: GeneratorSettings, { major, plugins }: Replacement): OptionalOptions | undefined {
  const given = settings.take('avoidOptionals', (value) =>
    isRecord(value) || typeof value === 'boolean' ? value : undefined,
  );
  const avoids = (key: string) => given === true || at(given)[key] === true;
  const unless = (isAvoided: boolean) => (isAvoided ? false : undefined);
  const hasSchemaTypes = plugins.has('typescript');
  return withoutDefaults({
    results: (major < 6 && !avoids('field')) || undefined,
    fields: unless(hasSchemaTypes && avoids('field')),
    arguments: unless(hasSchemaTypes && avoids('object')),
    variables: unless(avoids(major < 6 ? 'object' : 'variableValue')),
    inputs: unless(avoids('inputValue')),
    // `avoidOptionals: true` does not take this one in.
    defaults: unless(at(given).defaultValue === true),
  });
}

function scalarsOf(
  settings: GeneratorSettings,
  { major, plugins, out }: Replacement,
  schema: GraphQLSchema,
  root: string,
): TypesOptions['scalars'] {
  const typeOf = (given: unknown) =>
    typeof given === 'string' && !hasUnknownPart(given) ? asImportType(given, out, root) : undefined;
  const fallback = settings.take('defaultScalarType', typeOf) ?? (major < 6 ? 'any' : 'unknown');
  const scalars: NonNullable<TypesOptions['scalars']> = major < 6 || plugins.has('typescript') ? { ID: 'string' } : {};
  for (const name of fallback === 'unknown' ? [] : customScalarsOf(schema)) scalars[name] = fallback;
  settings.take('scalars', (given) => {
    let isWhole = isRecord(given);
    for (const name of scalarNamesOf(schema).filter((each) => Object.hasOwn(at(given), each))) {
      const value = at(given)[name];
      const type = isRecord(value)
        ? withoutDefaults({ input: typeOf(value.input), output: typeOf(value.output) })
        : typeOf(value);
      if (type) scalars[name] = type;
      else isWhole = false;
    }
    return isWhole || undefined;
  });
  return withoutDefaults(scalars);
}

/** The generator takes `./money#Money`, `./money#Money as Sum` and `./money#Currency#Currency.Code`, with paths from its output. */
function asImportType(given: string, out: string, root: string): string {
  const [source = '', ...rest] = given.split('#');
  const name = rest.at(-1)?.replace(/ as \w+/, '');
  if (!name || /["'`]/.test(source)) return given;
  return `import('${isPath(source) ? configPath(root, resolve(dirname(out), source)) : source}').${name}`;
}
