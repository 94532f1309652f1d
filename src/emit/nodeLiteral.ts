import type { types as t } from '@babel/core';
import { isOmissible } from '../document/plainNode';
import type { ModuleWriter } from './ModuleWriter';
import { array, json, member, object, property, pureCall, string, verbatim } from './nodes';
import { printNode } from './printNode';

/** Babel and bundlers recurse through a literal, so what lies deeper than this is given to them as JSON text. */
const MAX_DEPTH = 300;

/** A GraphQL node as an object literal, without its positions. */
export function nodeLiteral(node: object, { emptyLists }: { emptyLists: boolean }, writer: ModuleWriter): t.Expression {
  const isLeftOut = (owner: object, key: string, child: unknown) =>
    emptyLists ? key === 'loc' || child === undefined : isOmissible(owner, key, child);

  function literal(value: unknown, depth: number): t.Expression {
    if (typeof value !== 'object' || value === null) return json(value);
    if (depth > MAX_DEPTH) {
      const text = JSON.stringify(value, function (this: object, key, child: unknown) {
        return key && isLeftOut(this, key, child) ? undefined : child;
      });
      return pureCall(member(writer.global('JSON'), 'parse'), [string(text)]);
    }
    if (Array.isArray(value)) return array(value.map((item) => literal(item, depth + 1)));
    const properties: t.ObjectProperty[] = [];
    for (const key in value) {
      const child = (value as Record<string, unknown>)[key];
      if (!isLeftOut(value, key, child)) properties.push(property(key, literal(child, depth + 1)));
    }
    return object(properties);
  }
  return literal(node, 0);
}

const printed = new WeakMap<object, { style: string; code: string }>();

/** The same as text, which is remembered for the other documents that copy a fragment, and for a rebuild. */
export const printedLiteral: typeof nodeLiteral = (node, settings, writer) => {
  const style = `${settings.emptyLists} ${writer.global('JSON').type}`;
  if (printed.get(node)?.style !== style) {
    printed.set(node, { style, code: printNode(nodeLiteral(node, settings, writer)) });
  }
  return verbatim(printed.get(node)!.code);
};
