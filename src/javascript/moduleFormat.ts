import type { types as t } from '@babel/core';
import type { Script } from './Script';
import { isErased } from './syntax';

export type ModuleFormat = 'esm' | 'cjs';

/** Babel calls every file a module by default, so the code itself decides. An `import` would break a CommonJS file. */
export function formatOf(script: Script): ModuleFormat {
  const { sourceType, body } = script.program.node;
  if (sourceType === 'script') return 'cjs';
  if (script.component || body.some((statement) => isModuleSyntax(statement, script))) return 'esm';
  const isCommonJs =
    ['require', 'module', 'exports'].some((name) => script.index.globals.has(name)) ||
    body.some(({ type }) => type === 'TSExportAssignment');
  return isCommonJs ? 'cjs' : 'esm';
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
