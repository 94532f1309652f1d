import type { NodePath, types as t } from '@babel/core';
import type { Script } from './Script';

/**
 * The paths of the wanted nodes, inner ones first.
 * Babel's own traversal prepares a path for every node, which would cost more than all our other work on a file.
 */
export function findPaths({ babel, program }: Script, isWanted: (node: t.Node) => boolean): NodePath[] {
  const childKeys = babel.types.VISITOR_KEYS;
  const found: NodePath[] = [];
  // `get` makes the paths of a whole list at once, so each step keeps them for its siblings.
  const trail: { key: string; index?: number; paths?: NodePath | NodePath[] }[] = [];
  const currentPath = () =>
    trail.reduce<NodePath>((parent, step) => {
      step.paths ??= parent.get(step.key);
      return Array.isArray(step.paths) ? step.paths[step.index!]! : step.paths;
    }, program);

  const walk = (node: t.Node): void => {
    for (const key of childKeys[node.type] ?? []) {
      const value = node[key as keyof t.Node] as t.Node | (t.Node | null)[] | null | undefined;
      if (!value) continue;
      const step: (typeof trail)[number] = { key };
      trail.push(step);
      if (!Array.isArray(value)) walk(value);
      else {
        for (step.index = 0; step.index < value.length; step.index++) if (value[step.index]) walk(value[step.index]!);
      }
      trail.pop();
    }
    if (isWanted(node)) found.push(currentPath());
  };
  walk(program.node);
  return found;
}
