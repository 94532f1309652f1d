import type { types as t } from '@babel/core';
import { isOmissible } from '../document/plainNode';
import { array, json, object, property } from './nodes';

/** A GraphQL node as an object literal, without its positions. */
export function nodeLiteral(value: unknown, style: { emptyLists: boolean }): t.Expression {
  if (typeof value !== 'object' || value === null) return json(value);
  if (Array.isArray(value)) return array(value.map((item) => nodeLiteral(item, style)));
  const properties: t.ObjectProperty[] = [];
  for (const key in value) {
    const child = (value as Record<string, unknown>)[key];
    const isLeftOut = style.emptyLists ? key === 'loc' || child === undefined : isOmissible(value, key, child);
    if (!isLeftOut) properties.push(property(key, nodeLiteral(child, style)));
  }
  return object(properties);
}
