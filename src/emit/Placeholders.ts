import type { types as t } from '@babel/core';
import type { Babel } from '../javascript/Script';
import { compact, identifier, object, property } from './nodes';

let registries = 0;

/**
 * Generated code that is held back until every plugin has run.
 * Walking our literals would take other plugins longer than all the rest of the file, and they have nothing to do there.
 */
export class Placeholders {
  private readonly prefix = `__graphql_precompile_unfilled_${registries++}_`;
  private readonly objects = new Map<string, () => t.ObjectProperty[]>();
  private readonly functions: (() => t.FunctionDeclaration)[] = [];

  constructor(private readonly types: Babel['types']) {}

  /**
   * A stand-in, found again by its marker and not by identity, since plugins may clone it.
   * The marker is an undeclared name: other plugins can assume nothing about it, and it would not run unnoticed.
   */
  object(build: () => t.ObjectProperty[]): t.ObjectExpression {
    const marker = this.prefix + this.objects.size;
    this.objects.set(marker, build);
    return object([property('unfilled', identifier(marker))]);
  }

  /** A function needs no stand-in. It must refer to nothing in the module but other such functions. */
  function(build: () => t.FunctionDeclaration): void {
    this.functions.push(build);
  }

  fill(program: t.Program): void {
    const found = new Map<t.ObjectExpression, () => t.ObjectProperty[]>();
    if (this.objects.size > 0) {
      this.types.traverseFast(program, (node) => {
        if (node.type !== 'ObjectExpression') return;
        const marker = (node.properties[0] as t.ObjectProperty | undefined)?.value;
        const build = marker?.type === 'Identifier' && this.objects.get(marker.name);
        if (build) found.set(node, build);
      });
    }
    for (const [node, build] of found) compact(node).properties = build();
    this.objects.clear();
    // Function declarations are hoisted, so they can go last, out of the reader's way.
    program.body.push(...this.functions.splice(0).map((build) => compact(build())));
  }
}
