import type { types as t } from '@babel/core';
import type { Binding } from '../javascript/bindings';
import { isTypeScript } from '../javascript/moduleFormat';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { isErased, isMember, propertyName, nameOf, outermost, withWrappers } from '../javascript/syntax';
import type { Want, WantedName } from './sites';

/** Reading one of these means the document's own property, whatever the file's definitions are called. */
export const DOCUMENT_KEYS = new Set(['kind', 'definitions', 'loc', 'documentId']);

const PASSED_ON: Want = { kind: 'document', members: 'named' };

/** What the code around `loader()` or `require()` takes from it, and which expression that value replaces. */
export function wantOfCall(call: Path, kind: 'loader' | 'require'): { path: Path; want: Want } {
  const owner = withWrappers(call).parent!;
  const [selected] = namesReadAt(call) ?? [];
  if (selected && isMember(owner.node) && !DOCUMENT_KEYS.has(selected.name) && owner.key !== 'callee') {
    return { path: owner, want: { kind: 'export', ...selected } };
  }
  const value = outermost(call);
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
  const binding = value.key === 'init' ? call.script.bindingOf(value.parent!.child('id').node) : undefined;
  return { path: call, want: binding?.isExported ? PASSED_ON : defaultWant(binding?.references ?? [call]) };
}

export function wantsOfImport({ specifiers }: t.ImportDeclaration, script: Script): Map<string, Want> {
  const wants = new Map<string, Want>();
  for (const node of specifiers) {
    const binding = script.bindingOf(node.local);
    // Generated declarations give a GraphQL file type exports, which TypeScript erases later.
    if (!binding || (isTypeScript(script) && binding.references.length === 0)) continue;
    const name = node.type === 'ImportSpecifier' ? nameOf(node.imported) : 'default';
    if (node.type === 'ImportNamespaceSpecifier') wants.set(binding.name, namespaceWant(binding));
    else wants.set(binding.name, name === 'default' ? defaultWant(binding.references) : { kind: 'export', name, node });
  }
  return wants;
}

export function wantsOfExport({ specifiers }: t.ExportNamedDeclaration): Map<string, Want> {
  const wantOf = (node: (typeof specifiers)[number]): Want => {
    if (node.type === 'ExportNamespaceSpecifier') return { kind: 'object', names: 'all' };
    const name = node.type === 'ExportSpecifier' ? nameOf(node.local) : 'default';
    return name === 'default' ? PASSED_ON : { kind: 'export', name, node };
  };
  return new Map(specifiers.filter((node) => !isErased(node)).map((node) => [nameOf(node.exported), wantOf(node)]));
}

/** graphql-tag/loader has the named exports on the default one, and code relies on it, also after passing it on. */
function defaultWant(references: readonly Path[]): Want {
  const reads = references.filter(({ parent }) => !parent!.is('TemplateLiteral')).map(namesReadAt);
  if (!reads.every((names) => names !== undefined)) return PASSED_ON;
  return { kind: 'document', members: reads.flat().map(({ name }) => name) };
}

function namespaceWant({ references }: Binding): Want {
  const reads = references.map(namesReadAt);
  return { kind: 'object', names: reads.every((names) => names !== undefined) ? reads.flat() : 'all' };
}

/** The members that a member access or a destructuring takes from a value. Undefined for any other use. */
function namesReadAt(path: Path): WantedName[] | undefined {
  const value = outermost(path);
  const { node } = value.parent!;
  if (isMember(node) && value.key === 'object') {
    const name = propertyName(node);
    return name === undefined ? undefined : [{ name, node: node.property }];
  }
  const pattern = patternAround(value);
  return pattern && namesInPattern(pattern);
}

function patternAround({ parent, key }: Path): t.ObjectPattern | undefined {
  const { node } = parent!;
  const target = node.type === 'VariableDeclarator' ? node.id : 'left' in node ? node.left : undefined;
  return (key === 'init' || key === 'right') && target?.type === 'ObjectPattern' ? target : undefined;
}

function namesInPattern({ properties }: t.ObjectPattern): WantedName[] | undefined {
  const names = properties.map((node) => ({ name: propertyName(node), node }));
  return names.every((wanted) => wanted.name !== undefined) ? (names as WantedName[]) : undefined;
}
