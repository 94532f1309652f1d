import type { NodePath, types as t } from '@babel/core';
import { child, isMember, isTypeOnly, keyOf, nameOf, requiredSource, unwrap } from './syntax';

export type Binding = NonNullable<ReturnType<NodePath['scope']['getBinding']>>;

/** A value of another module: the specifier, then the export name and any members. */
export interface Origin {
  readonly source: string;
  readonly keys: readonly string[];
}

/** Follows members and constant aliases back to an import or a `require`. */
export function originOf(wrapped: NodePath, seen = new Set<Binding>()): Origin | undefined {
  const path = unwrap(wrapped);
  const { node } = path;
  if (isMember(node)) {
    const key = keyOf(node);
    return key === undefined ? undefined : within(originOf(child(path, 'object'), seen), [key]);
  }
  if (node.type !== 'Identifier') {
    const source = requiredSource(path);
    return source === undefined ? undefined : { source, keys: [] };
  }
  const binding = path.scope.getBinding(node.name);
  if (!binding || isReassigned(binding) || seen.has(binding)) return undefined;
  const initializer = initializerOf(binding);
  return initializer ? within(originOf(initializer.path, seen.add(binding)), initializer.keys) : importOf(binding.path);
}

/** Not `binding.constant`, which newer versions of Babel turn off for every named import. */
export function isReassigned(binding: Binding): boolean {
  return binding.constantViolations.length > 0;
}

export function importOf({ node, parent }: NodePath): Origin | undefined {
  if (isTypeOnly(node) || isTypeOnly(parent)) return undefined;
  if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
    return { source: node.moduleReference.expression.value, keys: [] };
  }
  if (parent.type !== 'ImportDeclaration') return undefined;
  const source = parent.source.value;
  if (node.type === 'ImportSpecifier') return { source, keys: [nameOf(node.imported)] };
  return { source, keys: node.type === 'ImportDefaultSpecifier' ? ['default'] : [] };
}

/** What a variable starts as: an expression, and the members that destructuring takes from it. */
export function initializerOf({ path, identifier }: Binding): { path: NodePath; keys: readonly string[] } | undefined {
  if (path.node?.type !== 'VariableDeclarator' || !path.node.init) return undefined;
  const keys = keysInPattern(path.node.id, identifier.name);
  return keys && { path: child(path, 'init'), keys };
}

function keysInPattern(pattern: t.Node | null, name: string): string[] | undefined {
  if (pattern?.type === 'Identifier') return pattern.name === name ? [] : undefined;
  for (const [key, inner] of patternMembers(pattern)) {
    const keys = keysInPattern(inner, name);
    if (keys) return key === undefined ? undefined : [key, ...keys];
  }
  return undefined;
}

function patternMembers(pattern: t.Node | null): [string | undefined, t.Node | null][] {
  if (pattern?.type === 'ArrayPattern') return pattern.elements.map((element, index) => [String(index), element]);
  if (pattern?.type !== 'ObjectPattern') return [];
  return pattern.properties.map((property) => [
    keyOf(property),
    property.type === 'ObjectProperty' ? property.value : null,
  ]);
}

function within(origin: Origin | undefined, keys: readonly string[]): Origin | undefined {
  return origin && { source: origin.source, keys: [...origin.keys, ...keys] };
}
