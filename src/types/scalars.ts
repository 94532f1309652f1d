import { dirname, isAbsolute, resolve } from 'node:path';
import type * as Parser from '@babel/parser';
import type { GraphQLSchema } from 'graphql';
import { isScalarType } from 'graphql/type';
import { didYouMean } from '../diagnostics/didYouMean';
import { startOfFile, type Place } from '../diagnostics/place';
import { fail, type Problem } from '../diagnostics/problem';
import { findUp } from '../disk/findUp';
import { memoize } from '../util/memoize';
import { tryStat } from '../disk/stat';
import { placeOfKey } from '../options/configFile';
import type { Settings } from '../options/settings';
import { packageNameOf } from '../resolve/packages';
import { isPath, resolveFile, withCompiledEnding } from '../resolve/resolveFile';
import { relativeSpecifier, Resolver } from '../resolve/Resolver';

const BUILT_IN = new Map([
  ['String', 'string'],
  ['Int', 'number'],
  ['Float', 'number'],
  ['Boolean', 'boolean'],
  ['ID', 'string'],
]);

const PRIMITIVES = 'string number boolean bigint symbol object unknown any never null undefined void true false'.split(
  ' ',
);

const IMPORT = /\bimport\(\s*(["'])(.+?)\1\s*\)/g;
const ENDINGS = ['.ts', '.tsx', '.d.ts', '.mts', '.cts', '.js'];

export type ScalarSpeller = (name: string, use: 'input' | 'output') => string;

/** The built-in scalars, used or not, and then the schema's own. */
export function scalarNamesOf(schema: GraphQLSchema): string[] {
  return [...BUILT_IN.keys(), ...customScalarsOf(schema)];
}

export function customScalarsOf(schema: GraphQLSchema): string[] {
  const names = Object.values(schema.getTypeMap()).flatMap((type) => (isScalarType(type) ? type.name : []));
  return names.filter((name) => !BUILT_IN.has(name)).sort();
}

/** How each scalar is spelled in one declaration file. */
export function scalarsIn(file: string, settings: Settings): ScalarSpeller {
  const mapped = checkedScalars(settings);
  const rebase = (_: string, _quote: string, source: string) =>
    `import(${JSON.stringify(isAbsolute(source) ? relativeSpecifier(file, source) : source)})`;
  return (name, use) =>
    mapped.get(`${use} ${name}`)?.replace(IMPORT, rebase) ??
    (name === 'ID' && use === 'input' ? 'string | number' : (BUILT_IN.get(name) ?? 'unknown'));
}

/** Misspellings, which would give `unknown` or `any` with nothing to say why. */
export function scalarWarnings(schema: GraphQLSchema, settings: Settings): Problem[] {
  const names = scalarNamesOf(schema);
  return Object.entries(settings.types!.scalars ?? {}).flatMap(([name, given]) => {
    const texts = typeof given === 'string' ? [given] : [given.input, given.output];
    const word = texts.find((text) => text && /^[a-z]+$/.test(text) && !PRIMITIVES.includes(text));
    const message = !names.includes(name)
      ? `The option "types.scalars" maps "${name}", which is no scalar of the schema.${didYouMean(name, names)}`
      : word &&
        `The option "types.scalars.${name}" is "${word}", which is not one of TypeScript's own types.${didYouMean(word, PRIMITIVES)}`;
    return message ? { code: 'scalar-mapping', place: placeOfScalar(name, settings), message } : [];
  });
}

function placeOfScalar(name: string, { configFile, types }: Settings): Place {
  return configFile ? placeOfKey(configFile, name) : startOfFile(types!.out);
}

function refuse(name: string, reason: string, settings: Settings): never {
  fail('invalid-option', placeOfScalar(name, settings), `The option "types.scalars.${name}" ${reason}`);
}

/** Under `skipLibCheck`, TypeScript takes a mistake in a declaration file for `any`, and says nothing. */
const checkedScalars = memoize((settings: Settings): Map<string, string> => {
  const checked = new Map<string, string>();
  for (const [name, given] of Object.entries(settings.types!.scalars ?? {})) {
    for (const use of ['input', 'output'] as const) {
      const text = typeof given === 'string' ? given : given[use];
      if (text === undefined) continue;
      const located = text.replace(
        IMPORT,
        (_, _quote, source: string) => `import("${locate(source, name, settings).replaceAll('\\', '/')}")`,
      );
      checked.set(`${use} ${name}`, asOperand(located, name, settings));
    }
  }
  return checked;
});

/** The type in a form that can stand in a union. */
function asOperand(text: string, name: string, settings: Settings): string {
  if (/^[A-Za-z_]\w*$/.test(text)) return text;
  try {
    const { parse } = require('@babel/parser') as typeof Parser;
    const { program, comments } = parse(`type T = ${text};`, { plugins: ['typescript'], sourceType: 'module' });
    const [alias, another] = program.body;
    if (alias?.type === 'TSTypeAliasDeclaration' && !another && !comments?.length) {
      return /Function|Constructor|Conditional/.test(alias.typeAnnotation.type) ? `(${text})` : text;
    }
  } catch {
    // Reported below.
  }
  refuse(name, `is not a TypeScript type: ${text}`, settings);
}

/** A relative import becomes absolute, since each declaration file has its own way there. */
function locate(source: string, name: string, settings: Settings): string {
  const { base, out } = settings.types!;
  if (isPath(source)) {
    const [found] = [base, dirname(out)].flatMap(
      (folder) => resolveFile(source, folder, { endings: ENDINGS }).file ?? [],
    );
    if (found) return withCompiledEnding(found);
  } else {
    const packageName = packageNameOf(source);
    const folders = [packageName, `@types/${packageName.replace('@', '').replace('/', '__')}`];
    const isInstalled = [...findUp(dirname(out), ['node_modules'])].some((modules) =>
      folders.some((each) => tryStat(resolve(modules, each))),
    );
    const resolver = new Resolver({ ...settings, chosenEndings: ENDINGS }, () => {});
    if (isInstalled || source.startsWith('node:') || resolver.module(source, out).file) return source;
  }
  refuse(name, `imports "${source}", which is not found from ${base}.`, settings);
}
