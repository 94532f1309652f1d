import type { types as t } from '@babel/core';
import { fail } from '../diagnostics/problem';
import type { DialectContext } from '../dialects/Dialect';
import { dialectSiteAt, dialectSitesIn } from '../dialects/index';
import { importOf } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { importedSpecifier, isErased, isIgnored, plainString, requiredSpecifier, unwrap } from '../javascript/syntax';
import { hasGraphqlEnding } from '../options/settings';
import { isInPackage } from '../resolve/packages';
import { isRawImport } from '../resolve/rawImports';
import { classifyCallee, type Recognition } from './callee';
import { operandsOf, type DocumentSite, type FileExpression, type FileStatement, type TagSite } from './sites';
import { wantOfCall, wantsOfExport, wantsOfImport } from './wants';

/** The imports and re-exports that look like GraphQL files. Some of them may turn out to be scripts. */
export function findFileStatements(script: Script, recognition: Recognition): FileStatement[] {
  return script.statements.flatMap((path) => {
    const specifier = specifierOf(path);
    return specifier && isCompiledImport(specifier, recognition) ? fileStatement(path, specifier) : [];
  });
}

/** The tags, the calls and what dialects find, inner ones first, so that they can be replaced in this order. */
export function findExpressions(script: Script, recognition: Recognition): (DocumentSite | FileExpression)[] {
  const calls = script.index.calls
    .filter(mayBeSite)
    .flatMap((path) => siteAt(path, recognition) ?? importCallAt(path, recognition) ?? []);
  // In `gql(/* GraphQL */ text)`, count only the call.
  const texts = new Set(calls.flatMap(operandsOf).map((path) => unwrap(path).node));
  const others = knowsDialects(recognition) ? dialectSitesIn(script, recognition) : [];
  return [...others.filter(({ path, use }) => use !== 'check' || !texts.has(path.node)), ...calls];
}

function knowsDialects(recognition: Recognition): recognition is Recognition & DialectContext {
  return recognition.modules !== undefined && recognition.macroSource === undefined;
}

/** A dialect comes first: its function is no tag, even if `importSources` says so. */
export function siteAt(path: Path, recognition: Recognition): DocumentSite | FileExpression | undefined {
  return (
    (knowsDialects(recognition) ? dialectSiteAt(path, recognition) : undefined) ?? tagOrLoaderAt(path, recognition)
  );
}

function mayBeSite({ node }: Path): boolean {
  if (node.type !== 'CallExpression') return true;
  const [first] = node.arguments;
  return first !== undefined && !/Function|Object|JSX/.test(first.type);
}

export function tagOrLoaderAt(path: Path, recognition: Recognition): TagSite | FileExpression | undefined {
  const { node } = path;
  if (node.type !== 'TaggedTemplateExpression' && node.type !== 'CallExpression') return undefined;
  const callee = path.child(node.type === 'CallExpression' ? 'callee' : 'tag');
  const { flavour, isImplied } = classifyCallee(callee, recognition) ?? {};
  // A package's own build wrote `(0, x.gql)`, and the user cannot mend what is in it.
  const isBuilt = callee.is('SequenceExpression') && isInPackage(path.script.file);
  if (flavour !== 'loader') return flavour && { kind: 'tag', path, callee, flavour, isImplied: isImplied || isBuilt };
  if (node.type !== 'CallExpression' || node.arguments.length !== 1) {
    fail('macro-misuse', path.place, "loader() takes one argument, the path of a file: loader('./query.graphql').");
  }
  return { kind: 'loader', call: path, specifier: path.children('arguments')[0]!, ...wantOfCall(path, 'loader') };
}

function importCallAt(call: Path, recognition: Recognition): FileExpression | undefined {
  const imported = importedSpecifier(call);
  const specifier = imported ?? requiredSpecifier(call);
  if (!specifier || !isCompiledImport(specifier, recognition)) return undefined;
  return imported
    ? { kind: 'dynamicImport', call, specifier, path: call, want: { kind: 'object', names: 'all' } }
    : { kind: 'require', call, specifier, ...wantOfCall(call, 'require') };
}

/** The module that a statement imports or re-exports values from. */
export function specifierOf(statement: Path): Path | undefined {
  const { node } = statement;
  if (node.type === 'TSImportEqualsDeclaration') return isErased(node) ? undefined : importOf(statement)?.specifier;
  return 'source' in node && node.source && !isErased(node) ? statement.child('source') : undefined;
}

function fileStatement(path: Path, specifier: Path): FileStatement[] {
  const { node } = path;
  switch (node.type) {
    case 'TSImportEqualsDeclaration': {
      const wants = new Map([[node.id.name, { kind: 'document', members: 'all' } as const]]);
      return node.isExport ? [] : [{ kind: 'import', path, specifier, wants }];
    }
    case 'ImportDeclaration':
      return [{ kind: 'import', path, specifier, wants: wantsOfImport(node, path.script) }];
    case 'ExportNamedDeclaration':
      return [{ kind: 'export', path, specifier, wants: wantsOfExport(node) }];
    default:
      return [{ kind: 'exportAll', path, specifier, wants: new Map() }];
  }
}

function isCompiledImport(specifier: Path, { settings, files }: Recognition): boolean {
  const source = plainString(specifier.node) ?? '';
  return files === 'inline' && hasGraphqlEnding(source, settings) && isPlainImport(specifier);
}

/** False if the import asks the bundler for something else, as `raw-loader!` and `with { type: 'text' }` do. */
export function isPlainImport(specifier: Path): boolean {
  const { attributes, assertions } = specifier.parent!.node as t.ImportDeclaration;
  return (
    !isRawImport(plainString(specifier.node) ?? '', [...(attributes ?? []), ...(assertions ?? [])]) &&
    !isIgnored(specifier)
  );
}
