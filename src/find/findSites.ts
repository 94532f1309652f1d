import type { NodePath, types as t } from '@babel/core';
import { fail } from '../diagnostics/problem';
import { findPaths } from '../javascript/findPaths';
import { importOf } from '../javascript/origin';
import { placeAt, type Script } from '../javascript/Script';
import { child, isIgnored, isTypeOnly, plainString, requiredSource } from '../javascript/syntax';
import { hasGraphqlEnding, type Settings } from '../options/settings';
import { classifyCallee, type Recognition } from './callee';
import type { FileExpression, FileStatement, Site, TagSite } from './sites';
import { wantOfCall, wantsOfExport, wantsOfImport } from './wants';

/** The imports and re-exports that look like GraphQL files. Some of them may turn out to be scripts. */
export function findFileStatements(script: Script, settings: Settings): FileStatement[] {
  return script.program.get('body').flatMap((path) => {
    const site = fileStatement(script, path);
    return site && isCompiledImport(site.specifier, settings) && !isTypeOnly(path.node) ? [site] : [];
  });
}

/** The tags and calls, inner ones first, so that they can be replaced in this order. */
export function findExpressions(script: Script, recognition: Recognition): Site[] {
  return findPaths(script, mayBeSite).flatMap(
    (path) => tagOrLoaderAt(script, path, recognition) ?? importCallAt(script, path, recognition.settings) ?? [],
  );
}

function mayBeSite(node: t.Node): boolean {
  if (node.type !== 'CallExpression') {
    return node.type === 'TaggedTemplateExpression' || node.type === 'ImportExpression';
  }
  const [first] = node.arguments;
  return first !== undefined && !/Function|Object|JSX/.test(first.type);
}

export function tagOrLoaderAt(
  script: Script,
  path: NodePath,
  recognition: Recognition,
): TagSite | FileExpression | undefined {
  const { node } = path;
  if (node.type !== 'TaggedTemplateExpression' && node.type !== 'CallExpression') return undefined;
  const callee = child(path, node.type === 'CallExpression' ? 'callee' : 'tag');
  const dialect = classifyCallee(callee, script.file, recognition);
  if (dialect !== 'loader') return dialect && { kind: 'tag', script, path, callee, dialect };
  if (node.type !== 'CallExpression' || node.arguments.length !== 1) {
    fail(placeAt(script, node), "loader() takes one argument, the path of a file: loader('./query.graphql').");
  }
  return { kind: 'loader', script, call: path, specifier: child(path, 'arguments.0'), ...wantOfCall(path, 'loader') };
}

function importCallAt(script: Script, call: NodePath, settings: Settings): FileExpression | undefined {
  const { node } = call;
  const isDynamicImport =
    (node.type === 'ImportExpression' && !node.options) ||
    (node.type === 'CallExpression' && node.callee.type === 'Import' && node.arguments.length === 1);
  if (!isDynamicImport && requiredSource(call) === undefined) return undefined;
  const specifier = child(call, node.type === 'ImportExpression' ? 'source' : 'arguments.0');
  if (!isCompiledImport(specifier, settings)) return undefined;
  return isDynamicImport
    ? { kind: 'dynamicImport', script, call, specifier, path: call, want: { kind: 'object', names: 'all' } }
    : { kind: 'require', script, call, specifier, ...wantOfCall(call, 'require') };
}

function fileStatement(script: Script, path: NodePath): FileStatement | undefined {
  const { node } = path;
  if (node.type === 'TSImportEqualsDeclaration' && importOf(path) && !node.isExport) {
    const wants = new Map([[node.id.name, { kind: 'document', members: 'all' } as const]]);
    return { kind: 'import', script, path, specifier: child(path, 'moduleReference.expression'), wants };
  }
  // An attribute such as `with { type: 'text' }` asks the bundler for something else.
  if (!('source' in node) || !node.source || ('attributes' in node && node.attributes?.length)) return undefined;
  const reference = { script, path, specifier: child(path, 'source') };
  if (path.isImportDeclaration()) return { kind: 'import', ...reference, wants: wantsOfImport(path, script.file) };
  if (node.type === 'ExportNamedDeclaration') return { kind: 'export', ...reference, wants: wantsOfExport(node) };
  return node.type === 'ExportAllDeclaration' ? { kind: 'exportAll', ...reference, wants: new Map() } : undefined;
}

function isCompiledImport(specifier: NodePath, settings: Settings): boolean {
  const source = plainString(specifier.node);
  if (!settings.inlineImports || source === undefined || !hasGraphqlEnding(source, settings)) return false;
  const namesLoader = /^-?!|loader(?:\?.*)?!|^(?:raw|url|text)[!:]/.test(source);
  return !namesLoader && !isIgnored(specifier);
}
