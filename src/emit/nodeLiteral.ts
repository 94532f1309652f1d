import type { types as t } from '@babel/core';
import type { NameNode } from 'graphql';
import { BoundedCache } from '../disk/BoundedCache';
import { isOmissible } from '../document/plainNode';
import { array, json, object, property } from './nodes';

// Most of a literal is `kind` and `name` properties. Their syntax is the same everywhere, so it is built once.
const kinds = new BoundedCache<t.ObjectProperty>(100);
const names = new BoundedCache<t.ObjectProperty>(10_000);

/** A GraphQL node as an object literal, without its positions and its empty optional keys. */
export function nodeLiteral(value: unknown): t.Expression {
  if (typeof value !== 'object' || value === null) return json(value);
  if (Array.isArray(value)) return array(value.map(nodeLiteral));
  const properties: t.ObjectProperty[] = [];
  for (const key in value) {
    const child = (value as Record<string, unknown>)[key];
    if (!isOmissible(value, key, child)) properties.push(nodeProperty(key, child));
  }
  return object(properties);
}

function nodeProperty(key: string, value: unknown): t.ObjectProperty {
  const cache = key === 'kind' ? kinds : key === 'name' ? names : undefined;
  const text = key === 'name' ? (value as NameNode).value : value;
  if (!cache || typeof text !== 'string') return property(key, nodeLiteral(value));
  return cache.get(text) ?? cache.set(text, property(key, nodeLiteral(value)));
}
