import type { types as t } from '@babel/core';
import type { Literals } from '../emit/Editor';
import type { Helper } from '../emit/inlineHelpers';
import {
  call,
  compact,
  functionDeclaration,
  identifier,
  object,
  property,
  statement,
  string,
  verbatim,
} from '../emit/nodes';
import { printNode } from '../emit/printNode';
import type { Babel } from './Job';

type Fill = (node: t.Node, marker: t.CallExpression, asText: boolean) => void;

/**
 * Generated code that is held back until every plugin has run.
 * Walking our literals would take other plugins longer than all the rest of the file, and they have nothing to do there.
 *
 * Each stand-in is found again by a marker and not by identity, since plugins may clone it. The marker is a call of a
 * string: it names no variable that a plugin could capture, cannot be folded, and would not run unnoticed.
 */
export class Placeholders implements Literals {
  /** The plugin and the macro may both work on one file, and each fills its own. */
  private readonly prefix = `graphql-precompile: unfilled ${Math.random()} `;
  private readonly fills = new Map<string, Fill>();

  constructor(private readonly babel: Babel) {}

  object(build: (asText: boolean) => t.ObjectProperty[]): t.Expression {
    const fill: Fill = (node, _marker, asText) => {
      const properties = build(asText);
      Object.assign(compact(node), {
        properties: asText
          ? properties.map((each) => ({ ...each, value: verbatim(printNode(each.value)) }))
          : properties,
      });
    };
    return object([property('unfilled', this.marker(fill, []))]);
  }

  /** The stand-in is in the module from the start, so that a UMD wrapper takes it in, and a renaming reaches it. */
  helper(helper: Helper, spellings: readonly string[]): t.Statement {
    const isName = (spelling: string) => !spelling.includes('.');
    const fill: Fill = (node, marker, asText) => {
      const current = marker.arguments.map((each, index) =>
        each.type === 'Identifier' ? each.name : spellings[index]!,
      );
      const code = helper.code(current);
      if (asText && node.type === 'FunctionDeclaration') return void Object.assign(node, statement(verbatim(code)));
      const { params, body } = this.babel.template.statement.ast(code) as t.FunctionDeclaration;
      Object.assign(compact(node), { params, body });
    };
    const names = spellings.map((each, index) =>
      isName(each) && each !== helper.names[index] ? identifier(each) : string(each),
    );
    return functionDeclaration(spellings[0]!, [], this.marker(fill, names));
  }

  /**
   * `asText` says that the tree is about to be printed, and that nobody else will read it. Babel's generator then gets
   * each value as one token, which takes it a fraction of the time.
   */
  fill(program: t.Program, { asText = false } = {}): void {
    if (this.fills.size === 0) return;
    const found: (() => void)[] = [];
    this.babel.types.traverseFast(program, (node) => {
      const marker = markerIn(node);
      const fill = marker?.callee.type === 'StringLiteral' && this.fills.get(marker.callee.value);
      if (fill) found.push(() => fill(node, marker, asText));
    });
    for (const fill of found) fill();
    this.fills.clear();
  }

  private marker(fill: Fill, names: t.Expression[]): t.CallExpression {
    const text = this.prefix + this.fills.size;
    this.fills.set(text, fill);
    return call(string(text), ...names);
  }
}

function markerIn(node: t.Node): t.CallExpression | undefined {
  let candidate: t.Node | null | undefined;
  if (node.type === 'ObjectExpression') candidate = (node.properties[0] as t.ObjectProperty | undefined)?.value;
  if (node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression') {
    candidate = (node.body.body.at(-1) as t.ReturnStatement | undefined)?.argument;
  }
  return candidate?.type === 'CallExpression' ? candidate : undefined;
}
