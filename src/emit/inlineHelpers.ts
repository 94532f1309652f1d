import { compileFunction } from 'node:vm';
import type { types as t } from '@babel/core';
import { BoundedCache } from '../disk/BoundedCache';
import type { Babel } from '../javascript/Script';
import * as helpers from '../runtime/helpers';

export type HelperName = keyof typeof helpers;

interface Helper {
  /** Its syntax tree. */
  readonly json: string;
  /** The helpers that it names, itself included. */
  readonly needs: readonly HelperName[];
  readonly globals: readonly string[];
  /** By the local names of `needs`. */
  readonly builders: BoundedCache<() => t.FunctionDeclaration>;
}

const NAMES = Object.keys(helpers) as HelperName[];
const LAYOUT_KEYS = /^(?:start|end|loc|range|\w+Comments)$/;

const parsed = new WeakMap<Babel['types'], Map<HelperName, Helper>>();

/** A function of `runtime/helpers` as syntax, so that the copy in users' modules is the code that is typed and tested. */
export function inlineHelper(babel: Babel, name: HelperName): Helper {
  const known = parsed.get(babel.types) ?? new Map<HelperName, Helper>();
  parsed.set(babel.types, known);
  if (!known.has(name)) {
    const code = helpers[name].toString();
    known.set(name, {
      json: JSON.stringify(babel.template.statement.ast(code), (key, value: unknown) =>
        LAYOUT_KEYS.test(key) || value === null ? undefined : value,
      ),
      builders: new BoundedCache(8),
      needs: NAMES.filter((other) => code.includes(other)),
      globals: ['Array', 'Boolean', 'Object', 'String', 'TypeError', 'WeakMap'].filter((global) =>
        code.includes(global),
      ),
    });
  }
  return known.get(name)!;
}

/** Evaluating an object literal is by far the quickest way to copy a tree. */
export function copyHelper(
  { json, needs, builders }: Helper,
  localNames: ReadonlyMap<string, string>,
): t.FunctionDeclaration {
  const key = needs.map((name) => localNames.get(name)).join();
  const rename = (text: string, name: HelperName) =>
    text.replaceAll(`"name":"${name}"`, `"name":"${localNames.get(name)}"`);
  const build =
    builders.get(key) ??
    builders.set(key, compileFunction(`return ${needs.reduce(rename, json)}`) as () => t.FunctionDeclaration);
  return build();
}
