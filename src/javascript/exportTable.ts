import { memoize } from '../util/memoize';
import { commonJsGetters } from './commonJsGetters';
import { bindingsDeclaredBy, namesIn, originAt, type Origin } from './origin';
import { Path } from './Path';
import type { Script } from './Script';
import { isErased, isMember, nameOf, valueIn } from './syntax';
import { usesAt, type Use } from './uses';

export interface ExportTable {
  /** An export is an expression or a name in this module, or comes from another. */
  readonly named: ReadonlyMap<string, Path | Origin>;
  /** What `export * from` names. */
  readonly stars: readonly Origin[];
  /** What a CommonJS module does to `module.exports`. Keys start inside that object. */
  readonly commonJs: readonly Use[];
}

export const exportTable = memoize(buildTable);

function buildTable(script: Script): ExportTable {
  const named = new Map<string, Path | Origin>();
  const stars: Origin[] = [];
  for (const statement of script.statements) {
    const { node } = statement;
    if (isErased(node)) continue;
    if (node.type === 'ExportAllDeclaration') stars.push(originAt(statement.child('source'))!);
    if (node.type === 'ExportDefaultDeclaration') named.set('default', ownName(statement.child('declaration')));
    if (node.type !== 'ExportNamedDeclaration') continue;

    for (const { name, path } of node.declaration ? bindingsDeclaredBy(statement.child('declaration')) : []) {
      const { identifier } = namesIn(path.child('id').node).find((each) => each.identifier.name === name)!;
      named.set(name, new Path(script, identifier, path, 'id'));
    }
    for (const path of statement.children('specifiers')) {
      const specifier = path.node as (typeof node.specifiers)[number];
      if (isErased(specifier)) continue;
      const keys = {
        ExportNamespaceSpecifier: [],
        ExportDefaultSpecifier: ['default'],
        ExportSpecifier: 'local' in specifier ? [nameOf(specifier.local)] : [],
      }[specifier.type];
      named.set(
        nameOf(specifier.exported),
        node.source ? originAt(statement.child('source'), keys)! : path.child('local'),
      );
    }
  }
  return named.size + stars.length > 0 ? { named, stars, commonJs: [] } : commonJsTable(script);
}

function commonJsTable(script: Script): ExportTable {
  const { named, stars, areAssigned } = commonJsGetters(script);
  return { named, stars, commonJs: commonJsUses(script).filter(({ keys }) => !areAssigned || keys.length > 0) };
}

/** A named function or class is followed through its name, since members may be assigned to it later. */
function ownName(declaration: Path): Path {
  const { node } = declaration;
  return node.type.endsWith('Declaration') && 'id' in node && node.id ? declaration.child('id') : declaration;
}

function commonJsUses(script: Script): Use[] {
  const usesOfGlobal = (name: string) =>
    usesAt(script.index.globals.get(name)?.filter(({ parent }) => isMember(parent!.node)) ?? []);
  const throughModule = usesOfGlobal('module').filter(({ keys }) => keys[0] === 'exports');
  const uses = [...usesOfGlobal('exports'), ...throughModule.map((use) => ({ ...use, keys: use.keys.slice(1) }))];
  return uses.filter(({ value }) => !value || !isVoid(value));
}

/** Compilers declare exports up front as `exports.a = exports.b = void 0`. */
function isVoid(wrapped: Path): boolean {
  const value = valueIn(wrapped);
  if (value.node.type === 'AssignmentExpression') return isVoid(value.child('right'));
  return value.node.type === 'UnaryExpression' && value.node.operator === 'void';
}
