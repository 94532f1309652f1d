import type { types as t } from '@babel/core';
import { packageJsonsAbove, readPackageJson } from '../resolve/packages';
import type { Script } from './Script';
import { isErased } from './syntax';

export type ModuleFormat = 'esm' | 'cjs';

/** Babel calls every file a module by default, so the code itself decides. An `import` would break a CommonJS file. */
export function formatOf(script: Script, { assumesModules }: { assumesModules?: boolean } = {}): ModuleFormat {
  const { file, component, program, index } = script;
  const { sourceType, body } = program.node;
  if (component || /\.m[jt]s$/.test(file) || body.some((statement) => isModuleSyntax(statement, script))) return 'esm';
  if (index.globals.has('import.meta')) return 'esm';
  if (hasCommonJsExports(script) || index.globals.has('require') || /\.c[jt]s$/.test(file)) return 'cjs';
  if (sourceType === 'module' || assumesModules) return 'esm';
  const [packageJson = ''] = packageJsonsAbove(file);
  return readPackageJson(packageJson).type === 'module' ? 'esm' : 'cjs';
}

export function hasCommonJsExports({ index: { globals }, program }: Script): boolean {
  return (
    globals.has('module') ||
    globals.has('exports') ||
    program.node.body.some(({ type }) => type === 'TSExportAssignment')
  );
}

export function isTypeScript({ file, component }: Script): boolean {
  return /\.[cm]?tsx?$/.test(file) || (component?.blocks.some(({ lang }) => lang?.startsWith('t')) ?? false);
}

/** Imports and exports of types do not count, since they are gone by the time that the module runs. */
function isModuleSyntax(statement: t.Statement, script: Script): boolean {
  if (!/^(?:Import|Export)/.test(statement.type) || isErased(statement)) return false;
  const isGone = (specifier: t.Node) =>
    isErased(specifier) ||
    (statement.type === 'ImportDeclaration' &&
      isTypeScript(script) &&
      script.bindingOf((specifier as t.ImportSpecifier).local)!.references.length === 0);
  const specifiers = 'specifiers' in statement ? (statement.specifiers ?? []) : [];
  return specifiers.length === 0 || !specifiers.every(isGone);
}
