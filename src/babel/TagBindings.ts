import type { NodePath, types as t } from '@babel/core';
import { classifyOrigin, type Recognition } from '../find/callee';
import { importOf, type Binding } from '../javascript/origin';
import type { Script } from '../javascript/Script';
import { child, isMember, unwrap } from '../javascript/syntax';

/** Counts the uses of tags and their aliases that compiling takes away, and removes those that have none left. */
export class TagBindings {
  private readonly releasedUses = new Map<Binding, number>();

  /** Call this before `expression` is replaced. */
  release(expression: NodePath): void {
    let root = unwrap(expression);
    while (isMember(root.node)) root = unwrap(child(root, 'object'));
    const binding = root.isIdentifier() ? root.scope.getBinding(root.node.name) : undefined;
    if (binding) this.releasedUses.set(binding, (this.releasedUses.get(binding) ?? 0) + 1);
  }

  removeUnused({ program, file }: Script, recognition: Recognition): void {
    for (const binding of Object.values(program.scope.bindings)) {
      const origin = binding.references === 0 ? importOf(binding.path) : undefined;
      if (origin && origin.keys.length > 0 && classifyOrigin(origin, file, recognition)) {
        this.releasedUses.set(binding, 0);
      }
    }
    // Removing an alias releases what it pointed at, which may make that unused in turn.
    const isUnused = ([binding, released]: [Binding, number]) => released >= binding.references;
    for (let unused; (unused = [...this.releasedUses].filter(isUnused)).length > 0;) {
      for (const [binding] of unused) {
        this.releasedUses.delete(binding);
        this.remove(binding);
      }
    }
  }

  private remove({ path, identifier, scope }: Binding): void {
    if (path.removed || path.parentPath?.removed) return;
    if (!path.isVariableDeclarator()) {
      const declaration = path.parentPath!;
      (declaration.isImportDeclaration() && declaration.node.specifiers.length === 1 ? declaration : path).remove();
    } else if (Object.keys(path.getBindingIdentifiers()).length === 1) {
      this.release(child(path, 'init'));
      path.remove();
    } else if (removeFromPattern(path.node.id, identifier.name)) {
      scope.removeBinding(identifier.name);
    }
  }
}

function removeFromPattern(pattern: t.Node, name: string): boolean {
  // Without this property, a rest element would collect the tag.
  if (pattern.type !== 'ObjectPattern' || pattern.properties.some(({ type }) => type === 'RestElement')) return false;
  const index = pattern.properties.findIndex(
    (each) => 'value' in each && each.value.type === 'Identifier' && each.value.name === name,
  );
  if (index >= 0) pattern.properties.splice(index, 1);
  return index >= 0;
}
