import type { types as t } from '@babel/core';
import type { Path } from './Path';

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'TypeCastExpression',
]);

const FUNCTIONS = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);

const TYPE_DECLARATION =
  /^(?:TS(?:InterfaceDeclaration|TypeAliasDeclaration|Declare\w+|IndexSignature|NamespaceExportDeclaration)|Declare\w+|InterfaceDeclaration|TypeAlias|OpaqueType)$/;
const LOOP = /^(?:For\w*|(?:Do)?While)Statement$/;
const STATEMENT = /(?:Statement|Declaration)$/;

/** Looks inside parentheses and type syntax, which leave a value as it is. */
export function unwrap(path: Path): Path {
  const { node } = path;
  // Compilers write `(0, x.gql)` for an imported `gql`.
  if (
    node.type === 'SequenceExpression' &&
    node.expressions.length === 2 &&
    node.expressions[0]!.type === 'NumericLiteral'
  ) {
    return unwrap(path.children('expressions')[1]!);
  }
  return WRAPPERS.has(path.node.type) ? unwrap(path.child('expression')) : path;
}

/** The opposite of `unwrap`. */
export function withWrappers(path: Path): Path {
  return path.key === 'expression' && WRAPPERS.has(path.parent!.node.type) ? withWrappers(path.parent!) : path;
}

/** Like `unwrap`, and also takes the last of a sequence. Coverage turns an initializer into `(counter++, value)`. */
export function valueIn(wrapped: Path): Path {
  const path = unwrap(wrapped);
  return path.is('SequenceExpression') ? valueIn(path.children('expressions').at(-1)!) : path;
}

/** The opposite of `valueIn`: the outermost expression that has this value. */
export function outermost(inner: Path): Path {
  const path = withWrappers(inner);
  const { parent } = path;
  return parent?.is('SequenceExpression') && parent.node.expressions.at(-1) === path.node ? outermost(parent) : path;
}

export function isMember(node: t.Node): node is t.MemberExpression | t.OptionalMemberExpression {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

export function isFunction(node: t.Node): node is t.Function {
  return FUNCTIONS.has(node.type);
}

export function isClass(node: t.Node): node is t.Class {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression';
}

/** The name in `a.b`, `a['b']`, `a[0]` or `{ b: … }`. Undefined when it is computed at run time. */
export function propertyName(node: t.Node): string | undefined {
  if (node.type === 'TSEnumMember') return nameOf(node.id);
  const key = isMember(node) ? node.property : 'key' in node ? node.key : undefined;
  if (key?.type === 'Identifier') return 'computed' in node && node.computed ? undefined : key.name;
  if (key?.type === 'PrivateName') return `#${key.id.name}`;
  return key?.type === 'NumericLiteral' ? String(key.value) : plainString(key);
}

/** The expression at the start of a chain of members, and the keys that follow it. */
export function memberChain(wrapped: Path): { root: Path; keys: (string | undefined)[] } {
  const path = unwrap(wrapped);
  if (!isMember(path.node)) return { root: path, keys: [] };
  const { root, keys } = memberChain(path.child('object'));
  return { root, keys: [...keys, propertyName(path.node)] };
}

export function plainString(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  return node?.type === 'TemplateLiteral' && node.expressions.length === 0 ? node.quasis[0]!.value.cooked : undefined;
}

export function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

/** `"Object.freeze"` or `"require"`, if that is what a call calls and no variable hides it. */
export function calledGlobal(call: Path): string | undefined {
  if (!call.is('CallExpression')) return undefined;
  const { root, keys } = memberChain(call.child('callee'));
  return root.is('Identifier') && !call.script.bindingOf(root.node) ? [root.node.name, ...keys].join('.') : undefined;
}

/** The specifier of a call of the real `require`. */
export function requiredSpecifier(path: Path): Path | undefined {
  const isRequire = path.is('CallExpression') && path.node.arguments.length === 1 && calledGlobal(path) === 'require';
  return isRequire ? path.children('arguments')[0] : undefined;
}

const INTEROP =
  /^_*(?:importDefault|importStar|toESM|interopRequire(?:Default|Wildcard)|interop_require_(?:default|wildcard)|interop(?:Default|Namespace)\w*)\d*$/;

/** The module in `__importDefault(module)`, or in another compiler's helper that makes a namespace of it. */
export function moduleInInterop(path: Path): Path | undefined {
  if (!path.is('CallExpression')) return undefined;
  const { root, keys } = memberChain(path.child('callee'));
  const names = [root.is('Identifier') ? root.node.name : '', ...keys];
  return names.some((name) => INTEROP.test(name ?? '')) ? path.children('arguments')[0] : undefined;
}

/** The specifier of an `import()` that has no options. */
export function importedSpecifier(path: Path): Path | undefined {
  const { node } = path;
  if (node.type === 'ImportExpression') return node.options ? undefined : path.child('source');
  const isImport = node.type === 'CallExpression' && node.callee.type === 'Import' && node.arguments.length === 1;
  return isImport ? path.children('arguments')[0] : undefined;
}

/** For a declaration or a specifier that goes with the types. */
export function isErased(node: t.Node): boolean {
  const { importKind, exportKind, declare } = node as { importKind?: string; exportKind?: string; declare?: boolean };
  if (declare || importKind === 'type' || importKind === 'typeof' || exportKind === 'type') return true;
  if (node.type === 'TSModuleDeclaration' && node.body) {
    return node.body.type === 'TSModuleBlock' ? node.body.body.every(isErased) : isErased(node.body);
  }
  if (node.type === 'ExportNamedDeclaration' && node.declaration) return isErased(node.declaration);
  return TYPE_DECLARATION.test(node.type);
}

/** The function or instance field whose code this is. Undefined for code that runs as its module loads. */
export function runsWithin(path: Path): Path | undefined {
  return path.parent?.closest(runsLater);
}

function runsLater({ node, parent }: Path): boolean {
  return isFunction(node) || (parent?.node.type === 'ClassBody' && 'static' in node && !node.static);
}

/** Whether the code at `path` can run more than once in one load of its module. */
export function canRepeat(path: Path): boolean {
  if (path.script.blockOf(path.node)?.isPerInstance) return true;
  return path.parent?.closest((each) => runsLater(each) || LOOP.test(each.node.type)) !== undefined;
}

export const IGNORE_COMMENT = 'graphql-precompile-ignore';

/** Looks for the ignore comment before the node and before each of its parents, up to its statement. */
export function isIgnored(path: Path): boolean {
  const { node, parent } = path;
  if (node.leadingComments?.some(({ value }) => /^[\s*]*graphql-precompile-ignore\b/.test(value))) return true;
  const isLast = STATEMENT.test(node.type) && path.key !== 'declaration';
  return !isLast && parent !== undefined && isIgnored(parent);
}

/** The expression that is all that a function returns. */
export function soleResultOf(path: Path): Path | undefined {
  if (!isFunction(path.node)) return undefined;
  const body = path.child('body');
  if (!body.is('BlockStatement')) return unwrap(body);
  const [first, second] = body.children('body');
  return first?.is('ReturnStatement') && first.node.argument && !second ? unwrap(first.child('argument')) : undefined;
}
