import type { NodePath, types as t } from '@babel/core';
import type { Binding } from '../javascript/origin';
import { isMember, isTypeOnly, isUsedAsType, keyOf, nameOf, withWrappers } from '../javascript/syntax';
import type { Want, WantedName } from './sites';

/** Reading one of these means the document's own property, whatever the file's definitions are called. */
export const DOCUMENT_KEYS = new Set(['kind', 'definitions', 'loc', 'documentId']);

/** What the code around `loader()` or `require()` takes from it, and which expression that value replaces. */
export function wantOfCall(call: NodePath, kind: 'loader' | 'require'): { path: NodePath; want: Want } {
  const value = withWrappers(call);
  const [selected] = namesReadAt(call) ?? [];
  if (selected && isMember(value.parent) && !DOCUMENT_KEYS.has(selected.name) && !isCalled(value.parentPath!)) {
    return { path: value.parentPath!, want: { kind: 'export', ...selected } };
  }
  const target = value.key === 'init' ? (value.parent as t.VariableDeclarator).id : undefined;
  const pattern = patternAround(value);
  if (pattern) {
    const names = namesInPattern(pattern);
    const readsDocument = names?.some(({ name }) => DOCUMENT_KEYS.has(name));
    return {
      path: call,
      want: readsDocument ? { kind: 'document', members: 'all' } : { kind: 'object', names: names ?? 'all' },
    };
  }
  // A module can be passed around whole, so `require` cannot tell which exports will be read.
  if (kind === 'require') return { path: call, want: { kind: 'document', members: 'all' } };
  return {
    path: call,
    want: defaultWant(target?.type === 'Identifier' ? call.scope.getBinding(target.name) : undefined),
  };
}

export function wantsOfImport(path: NodePath<t.ImportDeclaration>, file: string): Map<string, Want> {
  const wants = new Map<string, Want>();
  for (const node of path.node.specifiers) {
    const binding = path.scope.getBinding(node.local.name);
    // Generated declarations can give a GraphQL file type exports, which TypeScript erases later.
    if (isTypeOnly(node) || (/\.[cm]?tsx?$/.test(file) && binding?.referencePaths.every(isUsedAsType))) continue;
    const name = node.type === 'ImportSpecifier' ? nameOf(node.imported) : 'default';
    if (node.type === 'ImportNamespaceSpecifier') wants.set(node.local.name, namespaceWant(binding));
    else wants.set(node.local.name, name === 'default' ? defaultWant(binding) : { kind: 'export', name, node });
  }
  return wants;
}

export function wantsOfExport({ specifiers }: t.ExportNamedDeclaration): Map<string, Want> {
  const wantOf = (node: (typeof specifiers)[number]): Want => {
    if (node.type === 'ExportNamespaceSpecifier') return { kind: 'object', names: 'all' };
    return { kind: 'export', name: node.type === 'ExportSpecifier' ? nameOf(node.local) : 'default', node };
  };
  return new Map(specifiers.filter((node) => !isTypeOnly(node)).map((node) => [nameOf(node.exported), wantOf(node)]));
}

/** graphql-tag/loader has the named exports on the default one, and code relies on it. */
function defaultWant(binding: Binding | undefined): Want {
  const names = binding?.referencePaths.flatMap((reference) => namesReadAt(reference) ?? []) ?? [];
  return { kind: 'document', members: names.map(({ name }) => name) };
}

function namespaceWant(binding: Binding | undefined): Want {
  const reads = binding?.referencePaths.filter((reference) => !isUsedAsType(reference)).map(namesReadAt);
  return { kind: 'object', names: reads?.every((names) => names !== undefined) ? reads.flat() : 'all' };
}

/** The members that a member access or a destructuring takes from a value. Undefined for any other use. */
function namesReadAt(path: NodePath): WantedName[] | undefined {
  const value = withWrappers(path);
  if (isMember(value.parent) && value.key === 'object') {
    const name = keyOf(value.parent);
    return name === undefined ? undefined : [{ name, node: value.parent.property }];
  }
  const pattern = patternAround(value);
  return pattern && namesInPattern(pattern);
}

function patternAround({ parent, key }: NodePath): t.ObjectPattern | undefined {
  const target =
    parent.type === 'VariableDeclarator' ? parent.id : parent.type === 'AssignmentExpression' ? parent.left : undefined;
  return (key === 'init' || key === 'right') && target?.type === 'ObjectPattern' ? target : undefined;
}

function namesInPattern({ properties }: t.ObjectPattern): WantedName[] | undefined {
  const names = properties.map((node) => ({ name: keyOf(node), node }));
  return names.every((wanted) => wanted.name !== undefined) ? (names as WantedName[]) : undefined;
}

function isCalled(path: NodePath): boolean {
  return path.key === 'callee';
}
