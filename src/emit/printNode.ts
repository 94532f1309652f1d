import type { types as t } from '@babel/core';
import type { Literals } from './Editor';
import { object, PURE } from './nodes';

interface Verbatim {
  readonly type: 'Verbatim';
  readonly code: string;
}

/** With no other plugin to run, nothing has to be held back. */
export const PRINTED_LITERALS: Literals = {
  object: (build) => object(build(true)),
  helper: (helper, spellings) => ({ type: 'Verbatim', code: helper.code(spellings) }) as unknown as t.Statement,
};

/**
 * Prints the few kinds of node that `nodes.ts` builds, on one line. This spares an adapter Babel's generator.
 * `original` gives the text of a node that came from the user's script.
 */
export function printNode(root: t.Node, original?: (node: t.Node) => string, { hasAnnotations = true } = {}): string {
  const list = (nodes: readonly (t.Node | null)[]) => nodes.map((node) => print(node!)).join(', ');
  const braced = (nodes: readonly t.Node[]) => (nodes.length > 0 ? `{ ${list(nodes)} }` : '{}');
  const from = (source?: t.StringLiteral | null) => (source ? ` from ${print(source)};` : ';');

  function print(node: t.Node | Verbatim): string {
    if (node.type === 'Verbatim') return node.code;
    if (typeof node.start === 'number') {
      return node.type === 'SequenceExpression' ? `(${original!(node)})` : original!(node);
    }
    switch (node.type) {
      case 'Identifier':
        return node.name;
      case 'StringLiteral':
        return node.extra!.raw as string;
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return String(node.value);
      case 'NullLiteral':
        return 'null';
      case 'UnaryExpression':
        return node.operator + print(node.argument);
      case 'ArrayExpression':
        return `[${list(node.elements)}]`;
      case 'ObjectExpression':
        return braced(node.properties);
      case 'ObjectProperty':
        return `${node.computed ? `[${print(node.key)}]` : print(node.key)}: ${print(node.value)}`;
      case 'MemberExpression':
        return `${print(node.object)}.${print(node.property)}`;
      case 'CallExpression': {
        const comments =
          node.leadingComments
            ?.filter(({ value }) => hasAnnotations || value !== PURE)
            .map(({ value }) => `/*${value}*/`)
            .join('') ?? '';
        const callee = print(node.callee);
        // A second comment at the same place would be taken for a repeat of the first.
        return `${comments}${comments && callee.startsWith('/*') ? `(${callee})` : callee}(${list(node.arguments)})`;
      }
      case 'NewExpression':
        return `${hasAnnotations ? `/*${PURE}*/` : ''}new ${print(node.callee)}(${list(node.arguments)})`;
      case 'SequenceExpression':
        return `(${list(node.expressions)})`;
      case 'AssignmentExpression':
        return `${print(node.left)} = ${print(node.right)}`;
      case 'LogicalExpression':
        return `${print(node.left)} || (${print(node.right)})`;
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return `function ${node.id?.name ?? ''}(${list(node.params)}) { ${list(node.body.body)} }`;
      case 'ReturnStatement':
        return `return ${print(node.argument!)};`;
      case 'ExpressionStatement':
        return `${print(node.expression)};`;
      case 'Directive':
        return `"${node.value.value}";`;
      case 'VariableDeclaration':
        return `${node.kind} ${list(node.declarations)};`;
      case 'VariableDeclarator':
        return print(node.id) + (node.init ? ` = ${print(node.init)}` : '');
      case 'ImportDeclaration':
        if (node.specifiers.length === 0) return `import ${print(node.source)};`;
        if (node.specifiers[0]?.type === 'ImportNamespaceSpecifier') {
          return `import * as ${node.specifiers[0].local.name}${from(node.source)}`;
        }
        return `import ${braced(node.specifiers)}${from(node.source)}`;
      case 'ImportSpecifier':
        return `${print(node.imported)} as ${print(node.local)}`;
      case 'ExportNamedDeclaration':
        return `export ${braced(node.specifiers)}${from(node.source)}`;
      case 'ExportSpecifier':
        return `${print(node.local)} as ${print(node.exported)}`;
      default:
        throw new Error(`Cannot print a ${node.type}.`);
    }
  }
  return print(root);
}
