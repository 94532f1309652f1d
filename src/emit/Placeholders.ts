import type { types as t } from '@babel/core';
import type { Babel } from '../scripts/Script';
import { compact, functionDeclaration, identifier, object, property } from './nodes';

let registries = 0;

/**
 * Small stand-ins for generated code, swapped for the real thing once every plugin has run.
 * Walking our literals would take other plugins longer than all the rest of the file, and they have nothing to do there.
 * A stand-in is found by its marker and not by identity, since plugins may clone it.
 */
export class Placeholders {
  private readonly prefix = `__graphql_precompile_unfilled_${registries++}_`;
  private readonly fillers = new Map<string, (node: t.Node) => void>();

  constructor(private readonly types: Babel['types']) {}

  object(build: () => t.ObjectProperty[]): t.ObjectExpression {
    const marker = this.register((node) => Object.assign(node, { properties: build() }));
    return object([property('unfilled', marker)]);
  }

  function(name: string, build: () => t.FunctionDeclaration): t.FunctionDeclaration {
    const marker = this.register((node) => {
      const { params, body } = build();
      Object.assign(node, { params, body });
    });
    return functionDeclaration(name, [], marker);
  }

  fill(program: t.Node): void {
    if (this.fillers.size === 0) return;
    const found = new Map<t.Node, (node: t.Node) => void>();
    this.types.traverseFast(program, (node) => {
      const marker = markerIn(node);
      const filler = marker?.type === 'Identifier' && this.fillers.get(marker.name);
      if (filler) found.set(node, filler);
    });
    for (const [node, filler] of found) filler(compact(node));
    this.fillers.clear();
  }

  /** The marker is an undeclared name: other plugins can assume nothing about it, and it would not run unnoticed. */
  private register(filler: (node: t.Node) => void): t.Identifier {
    const name = this.prefix + this.fillers.size;
    this.fillers.set(name, filler);
    return identifier(name);
  }
}

function markerIn(node: t.Node): t.Node | null | undefined {
  if (node.type === 'ObjectExpression') return (node.properties[0] as t.ObjectProperty | undefined)?.value;
  if (node.type !== 'FunctionDeclaration' && node.type !== 'FunctionExpression') return undefined;
  return (node.body.body.at(-1) as t.ReturnStatement | undefined)?.argument;
}
