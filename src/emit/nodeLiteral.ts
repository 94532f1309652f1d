import type { types as t } from '@babel/core';
import { memoizeByItems } from '../util/memoize';
import type { Definition } from '../document/Definition';
import { isOmissible } from '../document/plainNode';
import { nodesOf } from '../document/print';
import type { ModuleWriter } from './ModuleWriter';
import { array, json, member, object, property, pureCall, string, verbatim } from './nodes';
import { printNode } from './printNode';

/** Babel and bundlers recurse through a literal, so what lies deeper than this is given to them as JSON text. */
const MAX_DEPTH = 300;
/** So is a document of more characters than this, such as a schema, whose tree would take them gigabytes. */
const MAX_LENGTH = 200_000;

/** The nodes of the definitions as an array literal, without their positions. */
export function definitionsLiteral(
  definitions: readonly Definition[],
  { emptyLists }: { emptyLists: boolean },
  writer: ModuleWriter,
): t.Expression {
  const isLeftOut = (owner: object, key: string, child: unknown) =>
    emptyLists ? key === 'loc' || child === undefined : isOmissible(owner, key, child);

  function asJsonText(value: object): t.Expression {
    const text = JSON.stringify(value, function (this: object, key, child: unknown) {
      return key && isLeftOut(this, key, child) ? undefined : child;
    });
    return pureCall(member(writer.global('JSON'), 'parse'), [string(text)]);
  }

  function literal(value: unknown, depth: number): t.Expression {
    if (typeof value !== 'object' || value === null) return json(value);
    if (depth > MAX_DEPTH) return asJsonText(value);
    if (Array.isArray(value)) return array(value.map((item) => literal(item, depth + 1)));
    const properties: t.ObjectProperty[] = [];
    for (const key in value) {
      const child = (value as Record<string, unknown>)[key];
      if (!isLeftOut(value, key, child)) properties.push(property(key, literal(child, depth + 1)));
    }
    return object(properties);
  }

  const length = definitions.reduce((sum, { text }) => sum + text.length, 0);
  return length > MAX_LENGTH ? asJsonText(nodesOf(definitions)) : literal(nodesOf(definitions), 0);
}

const printedByStyle = memoizeByItems((_definitions: readonly Definition[]) => new Map<string, string>());

/** The same as text, which is remembered for a rebuild. */
export const printedLiteral: typeof definitionsLiteral = (definitions, settings, writer) => {
  const printed = printedByStyle(definitions);
  const style = `${settings.emptyLists} ${writer.global('JSON').type}`;
  if (!printed.has(style)) printed.set(style, printNode(definitionsLiteral(definitions, settings, writer)));
  return verbatim(printed.get(style)!);
};
