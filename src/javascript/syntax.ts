import type { NodePath, types as t } from '@babel/core';

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
]);

export function child(path: NodePath, key: string): NodePath {
  return path.get(key) as NodePath;
}

export function children(path: NodePath, key: string): NodePath[] {
  return path.get(key) as NodePath[];
}

/** Looks inside parentheses and type syntax, which leave a value as it is. */
export function unwrap(path: NodePath): NodePath {
  return WRAPPERS.has(path.node.type) ? unwrap(child(path, 'expression')) : path;
}

/** The opposite of `unwrap`. */
export function withWrappers(path: NodePath): NodePath {
  return WRAPPERS.has(path.parent.type) && path.key === 'expression' ? withWrappers(path.parentPath!) : path;
}

export function isMember(node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

/** The name in `a.b`, `a['b']`, `a[0]` or `{ b: … }`. Undefined when it is computed at run time. */
export function keyOf(node: t.Node): string | undefined {
  if (node.type === 'TSEnumMember') return nameOf(node.id);
  const key = isMember(node) ? node.property : 'key' in node ? node.key : undefined;
  if (key?.type === 'Identifier') return 'computed' in node && node.computed ? undefined : key.name;
  return key?.type === 'NumericLiteral' ? String(key.value) : plainString(key);
}

export function plainString(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0]!.value.cooked : undefined;
}

export function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

/** The specifier of a call of the real `require`. */
export function requiredSource(path: NodePath): string | undefined {
  const { node } = path;
  if (node.type !== 'CallExpression' || node.callee.type !== 'Identifier' || node.callee.name !== 'require') {
    return undefined;
  }
  return node.arguments.length === 1 && !path.scope.getBinding('require') ? plainString(node.arguments[0]) : undefined;
}

/** For a declaration or a specifier that is erased with the types. */
export function isTypeOnly(node: t.Node): boolean {
  const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
  return importKind === 'type' || importKind === 'typeof' || exportKind === 'type';
}

export function isUsedAsType(reference: NodePath): boolean {
  return /^(?:TS(?:TypeReference|TypeQuery|QualifiedName|ExpressionWithTypeArguments|InterfaceHeritage|ClassImplements)|\w+TypeAnnotation)$/.test(
    reference.parent.type,
  );
}

/** Whether the code at `path` can run more than once in one load of its module. */
export function canRepeat(path: NodePath): boolean {
  const isInstanceField = ({ node, parent }: NodePath) =>
    parent.type === 'ClassBody' && 'static' in node && !node.static;
  return path.findParent((parent) => parent.isFunction() || parent.isLoop() || isInstanceField(parent)) !== null;
}

/** Looks for the ignore comment before the node and before each of its parents, up to its statement. */
export function isIgnored(path: NodePath): boolean {
  if (path.node.leadingComments?.some(({ value }) => /^[\s*]*graphql-precompile-ignore\b/.test(value))) return true;
  const isLast = path.isStatement() && !path.parentPath.isExportDeclaration();
  return !isLast && path.parentPath !== null && isIgnored(path.parentPath);
}
