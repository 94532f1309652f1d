import type { types as t } from '@babel/core';
import type { Plan } from '../compile/planScript';
import { HARMLESS_IN_DIALECTS } from '../dialects/index';
import { classifyOrigin } from '../find/callee';
import type { Binding } from '../javascript/bindings';
import { isInertModule } from '../javascript/isInertModule';
import { bindingsDeclaredBy, importOf, originOf, type Origin } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import { memberChain, unwrap, valueIn } from '../javascript/syntax';
import { DEFAULT_TAG_SOURCES } from '../options/settings';
import { isOwnMacro } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import type { Editor } from './Editor';
import { importForEffect } from './nodes';

/** Removes the imports and aliases of tags that compiling has left with no use. */
export function removeUnusedTags({ script, compilation, results }: Plan, editor: Editor): void {
  const released = new Map<Binding, number>();
  /** The imports through which a dialect was reached. */
  const ofDialects = new Set<string | undefined>();
  function release(expression: Path): void {
    const binding = script.bindingOf(memberChain(expression).root.node);
    if (!binding) return;
    released.set(binding, (released.get(binding) ?? 0) + 1);
    if (released.get(binding) === binding.references.length && !binding.isExported) remove(binding);
  }

  /** One of the project's own modules may do more than pass the tag on, so it still has to run. */
  function mayHaveEffects(origin: Origin | undefined): boolean {
    if (!origin || DEFAULT_TAG_SOURCES.includes(origin.source)) return false;
    if (ofDialects.has(origin.source)) return !isInertModule(origin, compilation.modules, HARMLESS_IN_DIALECTS);
    const file = compilation.modules.fileOf(origin);
    return file !== undefined && !isInPackage(file);
  }

  function remove({ path, name }: Binding): void {
    if (!path.is('VariableDeclarator')) return removeImport(path);
    const value = valueIn(path.child('init'));
    if (mayHaveEffects(originOf(value)) && memberChain(value).root.is('CallExpression')) return;
    if (bindingsDeclaredBy(path).length > 1) return removeFromPattern(path.child('id'), name, editor);
    release(value);
    removeDeclaration(path, editor);
  }

  function removeImport(path: Path): void {
    const origin = importOf(path)!;
    if (isOwnMacro(origin.source, script.file)) return;
    if (!mayHaveEffects(origin)) return editor.remove(path);
    if (!path.parent!.is('ImportDeclaration')) return;
    editor.remove(path);
    editor.insertAfter(path.parent!, importForEffect(origin.source));
  }

  for (const binding of script.index.topLevel.values()) {
    const origin = binding.references.length === 0 ? importOf(binding.path) : undefined;
    const found = origin && origin.keys.length > 0 ? classifyOrigin(origin, compilation) : undefined;
    if (found && !found.isImplied) removeImport(binding.path);
  }
  for (const result of results) {
    const site = result.kind === 'tag' ? result.site : undefined;
    if (site?.kind === 'tag' && site.flavour !== 'macro') release(site.callee);
    if (site?.kind !== 'dialect' || !site.imported) continue;
    ofDialects.add(originOf(site.imported)?.source);
    // The function may be this module's own, and then its declaration stays.
    if (originOf(site.imported)) release(site.imported);
  }
}

/** A declarator whose value comes after other expressions, such as a coverage counter, keeps those. */
export function removeDeclaration(declaration: Path, editor: Editor): void {
  const init = declaration.is('VariableDeclarator') ? unwrap(declaration.child('init')) : undefined;
  if (!init?.is('SequenceExpression')) return editor.remove(declaration);
  // `{}` and not `undefined`, since the declaration may destructure it.
  const nothing: t.ObjectExpression = { type: 'ObjectExpression', properties: [] };
  editor.replace(valueIn(init), nothing);
}

function removeFromPattern(pattern: Path, name: string, editor: Editor): void {
  // Without this property, a rest element would collect the tag.
  if (!pattern.is('ObjectPattern') || pattern.node.properties.some(({ type }) => type === 'RestElement')) return;
  const isTag = ({ node }: Path) =>
    node.type === 'ObjectProperty' && node.value.type === 'Identifier' && node.value.name === name;
  const property = pattern.children('properties').find(isTag);
  if (property) editor.remove(property);
}
