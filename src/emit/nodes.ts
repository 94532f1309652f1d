// Plain objects and not Babel's builders, which validate every argument and cost most of the time.
import type { types as t } from '@babel/core';

export function identifier(name: string): t.Identifier {
  return { type: 'Identifier', name };
}

/** Code as text. Babel's generator and ours print a name as it is. */
export const verbatim = identifier;

const WORD = /^[A-Za-z_$][\w$]*$/;
const MAY_NEED_ESCAPE = /[^ -~]|["\\<]/;

export function string(value: string): t.StringLiteral {
  // With `raw`, the generator skips its own, slower escaping.
  return {
    type: 'StringLiteral',
    value,
    extra: { raw: quote(value), rawValue: value },
  };
}

/** Before ES2019, U+2028 and U+2029 end a line even inside a string. `</` could end a component's script. */
function quote(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return `"${text}"`;
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\u2028\u2029]|<(?=[/!])/g, escape);
}

export function array(elements: t.Expression[]): t.ArrayExpression {
  return { type: 'ArrayExpression', elements };
}

export function property(key: string, value: t.Expression): t.ObjectProperty {
  // Written plainly, this key would set the prototype.
  const computed = key === '__proto__';
  const isPlain = !computed && WORD.test(key);
  return { type: 'ObjectProperty', key: isPlain ? identifier(key) : string(key), value, computed, shorthand: false };
}

export function object(properties: t.ObjectProperty[]): t.ObjectExpression {
  return { type: 'ObjectExpression', properties };
}

export function json(value: unknown): t.Expression {
  if (typeof value === 'string') return string(value);
  if (typeof value === 'boolean') return { type: 'BooleanLiteral', value };
  if (typeof value === 'number') {
    return value < 0
      ? { type: 'UnaryExpression', operator: '-', prefix: true, argument: json(-value) }
      : { type: 'NumericLiteral', value };
  }
  if (value === null || value === undefined) return { type: 'NullLiteral' };
  return Array.isArray(value) ? array(value.map(json)) : object(jsonProperties(value));
}

export function jsonProperties(values: object): t.ObjectProperty[] {
  const properties: t.ObjectProperty[] = [];
  for (const [key, value] of Object.entries(values)) {
    if (value !== undefined) properties.push(property(key, json(value)));
  }
  return properties;
}

export function member(owner: t.Expression, name: string): t.MemberExpression {
  return { type: 'MemberExpression', object: owner, property: identifier(name), computed: false };
}

export function call(callee: t.Expression, ...args: t.Expression[]): t.CallExpression {
  return { type: 'CallExpression', callee, arguments: args };
}

export const PURE = '#__PURE__';

/** A call that bundlers drop when its result is unused. */
export function pureCall(callee: t.Expression, args: t.Expression[]): t.CallExpression {
  return {
    type: 'CallExpression',
    callee,
    arguments: args,
    leadingComments: [{ type: 'CommentBlock', value: PURE }],
  };
}

export function requireCall(source: string): t.CallExpression {
  return call(identifier('require'), string(source));
}

/** The value of the last. */
export function sequence(expressions: t.Expression[]): t.Expression {
  return expressions.length === 1 ? expressions[0]! : { type: 'SequenceExpression', expressions };
}

export function importForEffect(source: string): t.ImportDeclaration {
  return { type: 'ImportDeclaration', source: string(source), specifiers: [] };
}

export function assign(left: t.Identifier | t.MemberExpression, right: t.Expression): t.AssignmentExpression {
  return { type: 'AssignmentExpression', operator: '=', left, right };
}

/** `name || (name = value)` */
export function onFirstUse(name: string, value: t.Expression): t.LogicalExpression {
  return { type: 'LogicalExpression', operator: '||', left: identifier(name), right: assign(identifier(name), value) };
}

export function returning(params: readonly string[], result: t.Expression): t.FunctionExpression {
  const body: t.BlockStatement = {
    type: 'BlockStatement',
    directives: [],
    body: [{ type: 'ReturnStatement', argument: result }],
  };
  return { type: 'FunctionExpression', id: null, params: params.map(identifier), body, generator: false, async: false };
}

export function functionDeclaration(
  name: string,
  params: readonly string[],
  result: t.Expression,
): t.FunctionDeclaration {
  return { ...returning(params, result), type: 'FunctionDeclaration', id: identifier(name) };
}

export function variable(kind: 'var' | 'const', name: string, init: t.Expression | null = null): t.VariableDeclaration {
  return {
    type: 'VariableDeclaration',
    kind,
    declarations: [{ type: 'VariableDeclarator', id: identifier(name), init }],
  };
}

export function statement(expression: t.Expression): t.ExpressionStatement {
  return { type: 'ExpressionStatement', expression };
}

/** `export { local as exported, … }` */
export function exportNames(localsByExport: Iterable<readonly [string, string]>): t.ExportNamedDeclaration {
  const specifiers = Array.from(localsByExport, ([exported, local]): t.ExportSpecifier => {
    const isName = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(exported);
    return {
      type: 'ExportSpecifier',
      local: identifier(local),
      exported: isName ? identifier(exported) : string(exported),
    };
  });
  return { type: 'ExportNamedDeclaration', specifiers, declaration: null, source: null };
}

/** Makes the generator print a node on one line. Indenting a deep literal takes time and helps nobody. */
export function compact<Node extends t.Node>(node: Node): Node {
  return Object.assign(node, { _compact: true });
}

export function setModuleExports(value: t.Expression): t.Statement {
  return statement(assign(member(identifier('module'), 'exports'), value));
}

export function useStrict(): t.Directive {
  return { type: 'Directive', value: { type: 'DirectiveLiteral', value: 'use strict' } };
}

export function pureNew(callee: t.Expression, args: t.Expression[]): t.NewExpression {
  return {
    type: 'NewExpression',
    callee,
    arguments: args,
    typeParameters: null,
    leadingComments: [{ type: 'CommentBlock', value: PURE }],
  };
}
