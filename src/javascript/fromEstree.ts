// Rolldown's parser gives an ESTree. This makes the tree of it that Babel's would give, so that one reading serves both.
import type { types as t } from '@babel/core';

interface Node {
  type: string;
  start: number;
  end: number;
  [key: string]: unknown;
}

/** The two trees differ in more than shape for these, and few modules with GraphQL have them. */
const LEFT_TO_BABEL = new Set([
  'Decorator',
  'AccessorProperty',
  'TSAbstractAccessorProperty',
  'TSAbstractMethodDefinition',
  'TSAbstractPropertyDefinition',
  'TSEmptyBodyFunctionExpression',
  'TSExportAssignment',
  'TSImportEqualsDeclaration',
  'TSModuleDeclaration',
]);

const LITERALS: Record<string, string> = {
  string: 'StringLiteral',
  number: 'NumericLiteral',
  boolean: 'BooleanLiteral',
};

/** Edits the tree in place. Undefined for one that has to be left to Babel's parser. */
export function fromEstree(program: object, code: string): t.Program | undefined {
  let isSupported = true;

  function visit(node: Node): void {
    for (const key in node) {
      const child = node[key] as Node | (Node | null)[] | null;
      if (typeof child !== 'object' || child === null) continue;
      if (Array.isArray(child)) child.forEach((each) => each && visit(each));
      else if (child.type) visit(child);
    }
    if (LEFT_TO_BABEL.has(node.type)) isSupported = false;
    else CONVERTERS[node.type]?.(node, code);
  }

  visit(program as Node);
  return isSupported ? (program as t.Program) : undefined;
}

/** Each gets a node whose children have been converted. */
const CONVERTERS: Record<string, (node: Node, code: string) => void> = {
  Program: separateDirectives,
  BlockStatement: separateDirectives,

  Literal(node) {
    const type = node.regex ? 'RegExpLiteral' : node.bigint ? 'BigIntLiteral' : LITERALS[typeof node.value];
    node.type = type ?? 'NullLiteral';
    node.extra = { raw: node.raw };
    if (node.regex) node.regex = node.value = undefined;
  },

  // For TypeScript, a piece's range takes in the backtick or the brace on each side.
  TemplateLiteral({ start, quasis }) {
    if ((quasis as Node[])[0]!.start !== start) return;
    for (const piece of quasis as Node[]) {
      piece.start += 1;
      piece.end -= piece.tail ? 1 : 2;
    }
  },

  Property(node) {
    if (!node.method && node.kind === 'init') return void (node.type = 'ObjectProperty');
    if (node.method) node.kind = 'method';
    asMethod(node, 'ObjectMethod');
  },

  MethodDefinition: (node) => asMethod(node, isPrivate(node) ? 'ClassPrivateMethod' : 'ClassMethod'),
  PropertyDefinition: (node) => void (node.type = isPrivate(node) ? 'ClassPrivateProperty' : 'ClassProperty'),
  RestElement: (node) => void delete node.value,

  PrivateIdentifier(node) {
    node.type = 'PrivateName';
    node.id = { type: 'Identifier', start: node.start + 1, end: node.end, name: node.name };
  },

  ChainExpression(node) {
    const inner = node.expression as Node;
    markOptional(inner);
    delete node.expression;
    Object.assign(node, inner);
  },

  ExportAllDeclaration(node, code) {
    const exported = node.exported as Node | null;
    if (!exported) return;
    const start = code.lastIndexOf('*', exported.start);
    node.type = 'ExportNamedDeclaration';
    node.specifiers = [{ type: 'ExportNamespaceSpecifier', start, end: exported.end, exported }];
    delete node.exported;
  },
};

function separateDirectives(node: Node): void {
  const body = node.body as Node[];
  const count = body.findIndex(({ directive }) => typeof directive !== 'string');
  node.directives = body.splice(0, count < 0 ? body.length : count).map(({ start, end, expression }) => ({
    type: 'Directive',
    start,
    end,
    value: { ...(expression as Node), type: 'DirectiveLiteral' },
  }));
}

function isPrivate({ key }: Node): boolean {
  return (key as Node).type === 'PrivateName';
}

function asMethod(node: Node, type: string): void {
  const { params, body, async, generator, returnType, typeParameters } = node.value as Node;
  delete node.value;
  Object.assign(node, { type, params, body, async, generator, returnType, typeParameters });
}

/** Babel renames each link of a chain from its first `?.` on. Returns whether this one is among them. */
function markOptional(node: Node): boolean {
  if (node.type === 'TSNonNullExpression') return markOptional(node.expression as Node);
  if (node.type !== 'MemberExpression' && node.type !== 'CallExpression') return false;
  const isOptional = markOptional((node.object ?? node.callee) as Node) || node.optional === true;
  if (isOptional) node.type = `Optional${node.type}`;
  return isOptional;
}
