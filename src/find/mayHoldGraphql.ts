import type { types as t } from '@babel/core';
import type { Script } from '../javascript/Script';
import { nameOf } from '../javascript/syntax';
import { CLIENT_LIBRARIES, hasGraphqlEnding, type Settings } from '../options/settings';
import { isOwnMacro } from '../resolve/ownPackage';
import type { Resolver } from '../resolve/Resolver';
import { tagLibrary } from './callee';

const CALLED_SOURCE = /\b(?:require|import)\s*\((?:\s|\/\*[^]*?\*\/|\/\/.*\n)*(["'`])(.+?)\1/g;

const patterns = new WeakMap<Settings, RegExp>();

/** A test on the text alone, so that a file with no GraphQL need not be parsed. */
export function mentionsGraphql(code: string, settings: Settings): boolean {
  const { importSources, gqlTagIdentifiers, globalTags, extensions, inlineImports } = settings;
  if (!patterns.has(settings)) {
    // A client library is imported all over an app, and gives the tag only by name.
    const tagPackages = importSources.filter((source) => !CLIENT_LIBRARIES.includes(source));
    const words = [
      ...tagPackages,
      ...gqlTagIdentifiers,
      ...globalTags,
      ...(inlineImports ? extensions : []),
      '.macro',
      '/macro',
    ];
    patterns.set(settings, new RegExp(words.map((word) => word.replace(/[^\w]/g, '\\$&')).join('|'), 'i'));
  }
  return patterns.get(settings)!.test(code);
}

/**
 * Where a parsed file can have GraphQL: nowhere, only in its import and export statements, or anywhere.
 * This runs on every file of a build, so it walks nothing.
 */
export function searchScope(
  { file, code, program }: Script,
  settings: Settings,
  resolver: Resolver,
): 'none' | 'statements' | 'all' {
  // Given an AST and no text, we cannot rule anything out.
  if (!code) return 'all';
  if (!mentionsGraphql(code, settings)) return 'none';
  if (settings.globalTags.some((name) => code.includes(name))) return 'all';

  const isGraphqlFile = (source: string) => {
    if (!settings.inlineImports || !hasGraphqlEnding(source, settings)) return false;
    // `./cart.gql` is often a script. A miss is for the full search to report.
    return hasGraphqlEnding(resolver.module(source, file).file ?? source, settings);
  };
  for (const [, , source] of code.matchAll(CALLED_SOURCE)) {
    if (isGraphqlFile(source!) || tagLibrary(source!, settings) || isOwnMacro(source!, file)) return 'all';
  }
  let scope: 'none' | 'statements' = 'none';
  for (const statement of program.node.body) {
    const source = 'source' in statement ? statement.source?.value : undefined;
    if (source === undefined) continue;
    if (isOwnMacro(source, file) || (tagLibrary(source, settings) && mayImportTag(statement, settings))) return 'all';
    if (isGraphqlFile(source)) scope = 'statements';
  }
  return scope;
}

function mayImportTag(statement: t.Statement, { gqlTagIdentifiers }: Settings): boolean {
  return (
    statement.type === 'ImportDeclaration' &&
    statement.specifiers.some(
      (specifier) =>
        specifier.type !== 'ImportSpecifier' || [...gqlTagIdentifiers, 'default'].includes(nameOf(specifier.imported)),
    )
  );
}
