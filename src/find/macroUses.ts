import type { NodePath, types as t } from '@babel/core';
import { fail } from '../diagnostics/problem';
import { findPaths } from '../javascript/findPaths';
import { importOf, type Binding } from '../javascript/origin';
import { placeAt, type Script } from '../javascript/Script';
import { isMember, isTypeOnly, isUsedAsType, requiredSource, withWrappers } from '../javascript/syntax';
import { isMacroSource, type Recognition } from './callee';
import { calleeOf, isMacroSite, type Site } from './sites';

/**
 * Proves that the macro is only ever called, since nothing of it exists at run time.
 * Returns the statements and declarators that bring it in, which can all go.
 */
export function macroDeclarations(script: Script, sites: readonly Site[], recognition: Recognition): NodePath[] {
  const callees = new Set(sites.filter(isMacroSite).map((site) => calleeOf(site).node));
  const declarations = new Set<NodePath>();
  const isMacro = (source: string | undefined) =>
    source !== undefined && isMacroSource(source, script.file, recognition);

  function checkUse(reference: NodePath): void {
    let use = withWrappers(reference);
    while (isMember(use.parent) && use.key === 'object') use = withWrappers(use.parentPath!);
    if (callees.has(use.node) || isUsedAsType(reference)) return;
    if (use.key !== 'init' || !use.parentPath!.isVariableDeclarator()) failAsValue(reference);
    checkDeclaration(use.parentPath!);
  }

  function checkDeclaration(declaration: NodePath): void {
    declarations.add(declaration);
    for (const name of Object.keys(declaration.getBindingIdentifiers())) {
      const binding: Binding | undefined = declaration.scope.getBinding(name);
      binding?.constantViolations.forEach(failAsValue);
      binding?.referencePaths.forEach(checkUse);
    }
  }

  function failAsValue(path: NodePath): never {
    fail(
      placeAt(script, path.node),
      "The macro exists only at build time, so it cannot be used as a value. Write gql`…` or loader('./query.graphql').",
    );
  }

  for (const statement of script.program.get('body')) {
    const { node } = statement;
    if (!isMacro('source' in node ? node.source?.value : importOf(statement)?.source)) continue;
    if (!statement.isExportDeclaration()) checkDeclaration(statement);
    else if (!isTypeOnly(node)) failAsValue(statement);
  }
  if (!script.code || /[./]macro\b/.test(script.code)) {
    const isRequire = (node: t.Node) =>
      node.type === 'CallExpression' && script.babel.types.isIdentifier(node.callee, { name: 'require' });
    for (const call of findPaths(script, isRequire)) if (isMacro(requiredSource(call))) checkUse(call);
  }
  return [...declarations];
}
