import type { types as t } from '@babel/core';
import * as helpers from '../runtime/helpers';
import type { Babel } from '../scripts/Script';

export type HelperName = keyof typeof helpers;

interface Helper {
  readonly declaration: t.FunctionDeclaration;
  /** The other helpers that it calls. */
  readonly needs: readonly HelperName[];
  readonly globals: readonly string[];
}

const parsed = new WeakMap<Babel['types'], Map<HelperName, Helper>>();

/** A function of `runtime/helpers` as syntax, so that the copy in users' modules is the code that is typed and tested. */
export function inlineHelper(babel: Babel, name: HelperName): Helper {
  const known = parsed.get(babel.types) ?? new Map<HelperName, Helper>();
  parsed.set(babel.types, known);
  if (!known.has(name)) {
    const code = helpers[name].toString();
    known.set(name, {
      declaration: babel.template.statement.ast(code, { preserveComments: false }) as t.FunctionDeclaration,
      needs: (Object.keys(helpers) as HelperName[]).filter((other) => other !== name && code.includes(`${other}(`)),
      globals: ['Array', 'Object', 'String', 'TypeError', 'WeakMap'].filter((global) => code.includes(global)),
    });
  }
  return known.get(name)!;
}

export function copyHelper(
  { types }: Babel,
  { declaration }: Helper,
  localNames: ReadonlyMap<string, string>,
): t.FunctionDeclaration {
  const copy = types.cloneNode(declaration, true, true);
  types.traverseFast(copy, (node) => {
    if (node.type === 'Identifier') node.name = localNames.get(node.name) ?? node.name;
  });
  return copy;
}
