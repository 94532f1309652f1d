import type { NodePath, types as t } from '@babel/core';
import { findPaths } from './findPaths';
import type { Origin } from './origin';
import type { Script } from './Script';
import { child, children, isMember, isTypeOnly, nameOf } from './syntax';
import { usesOf, type Use } from './uses';

export interface ExportTable {
  /** An export is an expression or a declaration of this module, or comes from another. */
  readonly named: ReadonlyMap<string, NodePath | Origin>;
  /** The sources of `export * from`. */
  readonly stars: readonly string[];
  /** What a CommonJS module does to `module.exports`. Keys start inside that object. */
  readonly commonJs: readonly Use[];
}

const tables = new WeakMap<Script, ExportTable>();

export function exportTable(script: Script): ExportTable {
  const table = tables.get(script) ?? buildTable(script);
  tables.set(script, table);
  return table;
}

function buildTable(script: Script): ExportTable {
  const named = new Map<string, NodePath | Origin>();
  const stars: string[] = [];
  for (const statement of script.program.get('body')) {
    const { node } = statement;
    if (isTypeOnly(node)) continue;
    if (node.type === 'ExportAllDeclaration') stars.push(node.source.value);
    if (node.type === 'ExportDefaultDeclaration') named.set('default', ownName(child(statement, 'declaration')));
    if (node.type !== 'ExportNamedDeclaration') continue;

    if (node.declaration) {
      for (const [name, identifier] of declaredNames(child(statement, 'declaration'))) named.set(name, identifier);
    }
    for (const path of children(statement, 'specifiers')) {
      const specifier = path.node as (typeof node.specifiers)[number];
      if (isTypeOnly(specifier)) continue;
      const keys = {
        ExportNamespaceSpecifier: [],
        ExportDefaultSpecifier: ['default'],
        ExportSpecifier: 'local' in specifier ? [nameOf(specifier.local)] : [],
      }[specifier.type];
      named.set(nameOf(specifier.exported), node.source ? { source: node.source.value, keys } : child(path, 'local'));
    }
  }
  return { named, stars, commonJs: named.size + stars.length > 0 ? [] : commonJsUses(script) };
}

/** A named function or class is followed through its name, since members may be assigned to it later. */
function ownName(declaration: NodePath): NodePath {
  return declaration.isDeclaration() && 'id' in declaration.node && declaration.node.id
    ? child(declaration, 'id')
    : declaration;
}

function declaredNames(declaration: NodePath): [string, NodePath][] {
  if (declaration.isVariableDeclaration()) return Object.entries(declaration.getOuterBindingIdentifierPaths());
  const id = ownName(declaration);
  const isValue =
    declaration.isFunctionDeclaration() || declaration.isClassDeclaration() || declaration.isTSEnumDeclaration();
  return isValue && id.isIdentifier() ? [[id.node.name, id]] : [];
}

function commonJsUses(script: Script): Use[] {
  const isNamed = (node: t.Node) =>
    isMember(node) && node.object.type === 'Identifier' && ['module', 'exports'].includes(node.object.name);
  const objects = findPaths(script, isNamed).map((member) => child(member, 'object'));
  const globals = (name: string) =>
    objects.filter((path) => path.isIdentifier({ name }) && !path.scope.getBinding(name));
  const throughModule = usesOf(globals('module')).filter(({ keys }) => keys[0] === 'exports');
  const uses = [...usesOf(globals('exports')), ...throughModule.map((use) => ({ ...use, keys: use.keys.slice(1) }))];
  return uses.filter(({ value }) => !value || !isVoid(value));
}

/** Compilers declare exports up front as `exports.a = exports.b = void 0`. */
function isVoid(value: NodePath): boolean {
  return value.isAssignmentExpression() ? isVoid(value.get('right')) : value.isUnaryExpression({ operator: 'void' });
}
