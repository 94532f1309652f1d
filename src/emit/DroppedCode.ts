import type { types as t } from '@babel/core';
import { operandsOf, type DocumentSite, type FileExpression, type Site } from '../find/sites';
import { isTypeScript } from '../javascript/moduleFormat';
import { bindingsDeclaredBy } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { isMember, unwrap } from '../javascript/syntax';
import { hasEnding, type Settings } from '../options/settings';
import type { Editor } from './Editor';
import { importForEffect } from './nodes';

/** An interpolation that is folded or copied is no longer needed, but what it did besides must still happen. */
export class DroppedCode {
  private readonly dropped = new Set<t.Node>();
  private readonly operands = new Map<t.Node, Path[]>();

  /** Call this before any edit. */
  constructor(sites: readonly Site[]) {
    for (const site of sites) if (!('wants' in site)) this.operands.set(site.path.node, operandsOf(site));
  }

  /** The dropped operands that have to be evaluated all the same, such as a `require`. */
  effectsOf(site: DocumentSite | FileExpression, isReferenced: (index: number) => boolean): t.Expression[] {
    const current = operandsOf(site);
    return this.operands.get(site.path.node)!.flatMap((operand, index) => {
      if (isReferenced(index)) return [];
      if (!this.isInert(operand)) return current[index]!.node as t.Expression;
      this.dropped.add(operand.node);
      return [];
    });
  }

  /** TypeScript removes an import whose names are unused, and with it the module's side effects. */
  keepImports(script: Script, { extensions }: Settings, editor: Editor): void {
    if (this.dropped.size === 0 || !isTypeScript(script)) return;
    const isDropped = (reference: Path) => reference.closest(({ node }) => this.dropped.has(node));
    for (const statement of script.statements) {
      const { node } = statement;
      if (node.type !== 'ImportDeclaration' || hasEnding(node.source.value, [...extensions, '.json'])) continue;
      const references = bindingsDeclaredBy(statement).flatMap((binding) => binding.references);
      const isUnused = references.length > 0 && references.every(isDropped);
      if (isUnused && !editor.removed.has(node)) editor.insertAfter(statement, importForEffect(node.source.value));
    }
  }

  private isInert(wrapped: Path): boolean {
    const path = unwrap(wrapped);
    const { node } = path;
    const all = (paths: readonly Path[]) => paths.every((each) => this.isInert(each));
    if (this.operands.has(node)) return all(this.operands.get(node)!);
    if (isMember(node)) return this.isInert(path.child('object'));
    switch (node.type) {
      case 'TemplateLiteral':
        return all(path.children('expressions'));
      case 'ArrayExpression':
        return all(path.children('elements'));
      case 'BinaryExpression':
        return all([path.child('left'), path.child('right')]);
      case 'UnaryExpression':
      case 'SpreadElement':
        return this.isInert(path.child('argument'));
      default:
        return node.type === 'Identifier' || node.type.endsWith('Literal');
    }
  }
}
