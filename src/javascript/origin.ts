import type { types as t } from '@babel/core';
import type { Binding } from './bindings';
import type { Path } from './Path';
import {
  isMember,
  moduleInInterop,
  nameOf,
  plainString,
  propertyName,
  requiredSpecifier,
  unwrap,
  valueIn,
} from './syntax';

/** A value of another module. */
export interface Origin {
  readonly source: string;
  /** Where `source` is written. */
  readonly specifier: Path;
  /** The export's name, then any members. */
  readonly keys: readonly string[];
}

export function originAt(specifier: Path | undefined, keys: readonly string[] = []): Origin | undefined {
  const source = plainString(specifier?.node);
  return specifier && source !== undefined ? { source, specifier, keys } : undefined;
}

export function within(origin: Origin, keys: readonly string[]): Origin {
  return { ...origin, keys: [...origin.keys, ...keys] };
}

/** Follows members and constant aliases back to an import or a `require`. */
export function originOf(wrapped: Path, seen?: Set<Binding>): Origin | undefined {
  const path = unwrap(wrapped);
  const { node } = path;
  if (isMember(node)) {
    const key = propertyName(node);
    const owner = key === undefined ? undefined : originOf(path.child('object'), seen);
    return owner && within(owner, [key!]);
  }
  const module = moduleInInterop(path);
  if (module) return originOf(module, seen);
  if (node.type !== 'Identifier') return originAt(requiredSpecifier(path));
  const binding = path.script.bindingOf(node);
  if (!binding || binding.writes.length > 0 || seen?.has(binding)) return undefined;
  const initializer = initializerOf(binding);
  if (!initializer) return importOf(binding.path);
  const origin = originOf(valueIn(initializer.path), new Set(seen).add(binding));
  return origin && within(origin, initializer.keys);
}

/** For an import's specifier, or TypeScript's `import name = require(…)`. */
export function importOf(path: Path): Origin | undefined {
  const { node, parent } = path;
  if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
    return originAt(path.child('moduleReference').child('expression'));
  }
  if (!parent?.is('ImportDeclaration')) return undefined;
  if (node.type === 'ImportSpecifier') return originAt(parent.child('source'), [nameOf(node.imported)]);
  return originAt(parent.child('source'), node.type === 'ImportDefaultSpecifier' ? ['default'] : []);
}

/** What a variable starts as: an expression, and the members that destructuring takes from it. */
export function initializerOf({ path, name }: Binding): { path: Path; keys: readonly string[] } | undefined {
  if (path.is('TSEnumMember')) return path.node.initializer ? { path: path.child('initializer'), keys: [] } : undefined;
  if (!path.is('VariableDeclarator') || !path.node.init) return undefined;
  const keys = namesIn(path.node.id).find(({ identifier }) => identifier.name === name)?.keys;
  return keys && { path: path.child('init'), keys };
}

interface PatternName {
  readonly identifier: t.Identifier;
  /** The members that lead to its value. Unset behind a default value, a rest element or a computed key. */
  readonly keys?: readonly string[];
}

/** The variables that a pattern declares. */
export function namesIn(pattern: t.Node | null): PatternName[] {
  const under = (key: string | undefined, inner: t.Node | null) =>
    namesIn(inner).map(({ identifier, keys }) => ({
      identifier,
      keys: key === undefined || !keys ? undefined : [key, ...keys],
    }));
  switch (pattern?.type) {
    case 'Identifier':
      return [{ identifier: pattern, keys: [] }];
    case 'ArrayPattern':
      return pattern.elements.flatMap((element, index) => under(String(index), element));
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => under(propertyName(each), 'value' in each ? each.value : each));
    case 'AssignmentPattern':
      return under(undefined, pattern.left);
    case 'RestElement':
      return under(undefined, pattern.argument);
    default:
      return [];
  }
}

/** The variables that a declarator, an import or any other declaration brings into being. */
export function bindingsDeclaredBy({ node, script }: Path): Binding[] {
  const identifiersOf = (each: t.Node): t.Node[] => {
    if (each.type === 'VariableDeclaration') return each.declarations.flatMap(identifiersOf);
    if (each.type === 'ImportDeclaration') return each.specifiers.map(({ local }) => local);
    return 'id' in each && each.id ? namesIn(each.id).map(({ identifier }) => identifier) : [];
  };
  return identifiersOf(node).flatMap((identifier) => script.bindingOf(identifier) ?? []);
}
