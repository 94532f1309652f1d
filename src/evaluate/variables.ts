import type { NodePath, types as t } from '@babel/core';
import { initializerOf, isReassigned, type Binding } from '../javascript/origin';
import { child, children, unwrap } from '../javascript/syntax';
import { overlaps, usesOf } from '../javascript/uses';

export function bindingOf(reference: NodePath<t.Identifier>): Binding | undefined {
  // The name of a declared function or class belongs to the scope around it.
  const isDeclaredName = reference.key === 'id' && reference.parentPath.isDeclaration();
  return (isDeclaredName ? reference.parentPath.parentPath! : reference).scope.getBinding(reference.node.name);
}

/** Why `reference` may not see the value that its variable is declared with. */
export function whyNotConstant(reference: NodePath, binding: Binding, keys: readonly string[]): string | undefined {
  if (binding.kind === 'param') return 'is a parameter';
  if (isReassigned(binding)) return 'is assigned more than once';
  if (binding.kind === 'var' && !isAlwaysInitialized(binding)) return 'is not always initialized';
  const setters = usesOf(binding.referencePaths).flatMap((use) =>
    use.value && overlaps(use, keys) ? [use.value] : [],
  );
  if (binding.kind === 'var') setters.push(binding.path);
  return setters.some((setter) => runsBefore(reference, setter)) ? 'is used before it has its value' : undefined;
}

/** False for a function, a class or the result of a call. */
export function isPlainContainer(binding: Binding): boolean {
  const start = initializerOf(binding);
  const { type } = (start ? unwrap(start.path) : binding.path).node;
  return !/Function|Class|Call|TaggedTemplate/.test(type);
}

/** Babel 7 gives an enum no binding until the TypeScript plugin has run. */
export function enumMembers(reference: NodePath<t.Identifier>): NodePath[] | undefined {
  for (const block of reference.getAncestry().filter((ancestor) => ancestor.isBlock())) {
    const declaration = children(block, 'body')
      .map((statement) => (statement.isExportNamedDeclaration() ? child(statement, 'declaration') : statement))
      .find(({ node }) => node?.type === 'TSEnumDeclaration' && node.id.name === reference.node.name);
    if (declaration) {
      return children(declaration, 'body' in declaration.node && declaration.node.body ? 'body.members' : 'members');
    }
  }
  return undefined;
}

function isAlwaysInitialized({ path, scope }: Binding): boolean {
  const statement = path.parentPath!.parentPath!.isExportDeclaration()
    ? path.parentPath!.parentPath!
    : path.parentPath!;
  return statement.parent === scope.block || (statement.parentPath!.parent === scope.block && scope.path.isFunction());
}

/** Whether `reference` is evaluated first. One inside another function is taken to run later. */
function runsBefore(reference: NodePath, setter: NodePath): boolean {
  const isExport =
    reference.key === 'id' ||
    reference.parentPath!.isExportSpecifier() ||
    reference.parentPath!.isExportDefaultDeclaration();
  if (isExport || reference.getFunctionParent() !== setter.getFunctionParent()) return false;
  return (reference.node.start ?? Infinity) < (setter.node.start ?? 0);
}
