import type { types as t } from '@babel/core';
import * as helpers from '../runtime/helpers';
import type { Babel } from '../scripts/Script';

export type HelperName = keyof typeof helpers;

interface Helper {
  /** Its syntax as JSON, which is the quickest thing to copy. */
  readonly json: string;
  /** The other helpers that it calls. */
  readonly needs: readonly HelperName[];
  readonly globals: readonly string[];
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
        LAYOUT_KEYS.test(key) ? undefined : value,
      ),
      needs: NAMES.filter((other) => other !== name && code.includes(other)),
      globals: ['Array', 'Boolean', 'Object', 'String', 'TypeError', 'WeakMap'].filter((global) =>
        code.includes(global),
      ),
    });
  }
  return known.get(name)!;
}

export function copyHelper({ json }: Helper, localNames: ReadonlyMap<string, string>): t.FunctionDeclaration {
  let renamed = json;
  for (const [name, local] of localNames) renamed = renamed.replaceAll(`"name":"${name}"`, `"name":"${local}"`);
  return JSON.parse(renamed) as t.FunctionDeclaration;
}
