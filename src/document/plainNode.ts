import type { ASTNode } from 'graphql';

/** Whether a node's property can be left out with no client noticing. */
export function isOmissible(node: object, key: string, value: unknown): boolean {
  if (value === undefined || value === null || key === 'loc') return true;
  if (key === 'block') return value === false;
  if (!Array.isArray(value) || value.length > 0) return false;
  const { kind } = node as ASTNode;
  return kind !== 'ListValue' && kind !== 'ObjectValue' && kind !== 'SelectionSet';
}

/** Gives nodes that a visitor made the empty lists that `parsed`, the same nodes as graphql reads them, has. */
export function withListsOf<Node>(parsed: unknown, node: Node): Node {
  if (typeof parsed !== 'object' || parsed === null) return node;
  if (Array.isArray(parsed)) {
    return parsed.map((item, index) => withListsOf(item, (node as unknown[])?.[index])) as Node;
  }
  const result = { ...node } as Record<string, unknown>;
  for (const [key, child] of Object.entries(parsed)) {
    if (key !== 'loc' && (result[key] || Array.isArray(child))) result[key] = withListsOf(child, result[key]);
  }
  return result as Node;
}

/** Compares nodes as clients see them. */
export function isSameNode(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (Array.isArray(a)) {
    return Array.isArray(b) && a.length === b.length && a.every((item, index) => isSameNode(item, b[index]));
  }
  const left = a as Record<string, unknown>;
  const right = b as Record<string, unknown>;
  let unmatched = 0;
  for (const key in left) {
    if (isOmissible(left, key, left[key])) continue;
    if (!isSameNode(left[key], right[key])) return false;
    unmatched--;
  }
  for (const key in right) if (!isOmissible(right, key, right[key])) unmatched++;
  return unmatched === 0;
}

/** A deep copy for code that we do not control, since parsed nodes are cached and shared. */
export function copyNode<Node>(node: Node, { keepLocations }: { keepLocations: boolean }): Node {
  const copy = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    const result: Record<string, unknown> = {};
    for (const [key, child] of Object.entries(value)) {
      if (key !== 'loc') result[key] = copy(child);
      else if (keepLocations) result[key] = child;
    }
    return result;
  };
  return copy(node) as Node;
}
