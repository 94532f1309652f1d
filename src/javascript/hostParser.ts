// Loading and warming up Babel's parser takes a quarter of a Vite 8 build, and Rolldown has a native one.
import type { types as t } from '@babel/core';
import { fromEstree } from './fromEstree';
import { IGNORE_COMMENT, isErased } from './syntax';

/** The `parse` of a plugin's context in Rolldown. */
export type HostParser = (code: string, options: { lang: string; sourceType: 'module' }) => object;

let current: HostParser | undefined;

/** Runs a synchronous task in which scripts are parsed by the host, where that gives the same tree. */
export function withHostParser<Result>(parser: HostParser | undefined, task: () => Result): Result {
  const outer = current;
  current = parser;
  try {
    return task();
  } finally {
    current = outer;
  }
}

/** Undefined where Babel's parser has to decide: on an error, on what may be no ES module, on Flow, and where comments count. */
export function parseWithHost(file: string, code: string): t.Program | undefined {
  if (!current || code.includes(IGNORE_COMMENT) || code.includes('@flow')) return undefined;
  const lang = /\.[cm]?ts$/.test(file) ? 'ts' : file.endsWith('.tsx') ? 'tsx' : 'jsx';
  try {
    const program = fromEstree(current(code, { lang, sourceType: 'module' }), code);
    return program?.body.some(isValueImportOrExport) ? program : undefined;
  } catch {
    return undefined;
  }
}

function isValueImportOrExport(statement: t.Statement): boolean {
  return /^(?:Import|Export)/.test(statement.type) && !isErased(statement);
}
