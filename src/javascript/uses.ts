import type { NodePath } from '@babel/core';
import { child, isMember, isUsedAsType, keyOf, withWrappers } from './syntax';

/** One use of a variable that could change what is inside it. Plain reads are not recorded. */
export interface Use {
  /** The members that lead to the part concerned. `undefined` is a key computed at run time. */
  readonly keys: readonly (string | undefined)[];
  /**
   * `assigned`: set once, by a statement at the top of the module.
   * `changed`: written in any other way.
   * `escapes`: handed to code that could write to it.
   * `unpacked`: its members were copied out, so only what is inside them escapes.
   */
  readonly effect: 'assigned' | 'changed' | 'escapes' | 'unpacked';
  /** For `assigned`, the new value. */
  readonly value?: NodePath;
}

const READING_METHODS = new Set([
  'at',
  'concat',
  'every',
  'filter',
  'find',
  'flat',
  'flatMap',
  'forEach',
  'includes',
  'indexOf',
  'join',
  'map',
  'slice',
  'some',
]);
const READING_PARENTS =
  /^(?:TemplateLiteral|BinaryExpression|UnaryExpression|ExpressionStatement|IfStatement|Export\w+)$/;

const usesByReferences = new WeakMap<readonly NodePath[], Use[]>();

export function usesOf(references: readonly NodePath[]): readonly Use[] {
  const uses = usesByReferences.get(references) ?? references.flatMap((reference) => useAt(reference) ?? []);
  usesByReferences.set(references, uses);
  return uses;
}

/** Whether one chain of keys could lead into the other. */
export function overlaps(use: Use, keys: readonly string[]): boolean {
  return use.keys.every((key, index) => key === undefined || index >= keys.length || key === keys[index]);
}

function useAt(reference: NodePath): Use | undefined {
  if (reference.isExportDeclaration() || isUsedAsType(reference)) return undefined;
  const keys: (string | undefined)[] = [];
  let path = withWrappers(reference);
  while (isMember(path.parent) && path.key === 'object') {
    keys.push(keyOf(path.parent));
    path = withWrappers(path.parentPath!);
  }

  const parent = path.parentPath!;
  if (parent.node.type === 'AssignmentExpression' && path.key === 'left') {
    const isPlain = parent.node.operator === '=' && !keys.includes(undefined) && isTopLevelAssignment(parent);
    return isPlain ? { keys, effect: 'assigned', value: child(parent, 'right') } : { keys, effect: 'changed' };
  }
  if (isWritten(path)) return { keys, effect: 'changed' };
  if (path.key === 'callee') {
    return READING_METHODS.has(keys.at(-1) ?? '') ? undefined : { keys: keys.slice(0, -1), effect: 'escapes' };
  }
  if (READING_PARENTS.test(parent.node.type)) return undefined;
  const isUnpacked =
    parent.isSpreadElement() ||
    parent.isForXStatement() ||
    (parent.isVariableDeclarator() && parent.node.id.type !== 'Identifier');
  return { keys, effect: isUnpacked ? 'unpacked' : 'escapes' };
}

function isTopLevelAssignment({ parentPath: parent, key }: NodePath): boolean {
  if (parent?.isAssignmentExpression() && key === 'right') return isTopLevelAssignment(parent);
  if (parent?.isVariableDeclarator()) return parent.parentPath.parent.type === 'Program';
  return parent?.isExpressionStatement() === true && parent.parent.type === 'Program';
}

function isWritten(path: NodePath): boolean {
  const { parent, key, parentPath } = path;
  if (parent.type === 'UpdateExpression' || parent.type === 'ArrayPattern' || parent.type === 'RestElement') {
    return true;
  }
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  if (parent.type === 'ObjectProperty') return key === 'value' && parentPath!.parent.type === 'ObjectPattern';
  if (parent.type === 'CallExpression' && key === 0) {
    const callee = child(parentPath!, 'callee');
    return ['assign', 'defineProperty', 'defineProperties'].some((method) => callee.matchesPattern(`Object.${method}`));
  }
  return key === 'left' && (parent.type === 'AssignmentPattern' || parentPath!.isForXStatement());
}
