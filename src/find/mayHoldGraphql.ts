import type { types as t } from '@babel/core';
import { memoize } from '../disk/memoize';
import type { Script } from '../javascript/Script';
import { CLIENT_LIBRARIES, hasGraphqlEnding, type Settings } from '../options/settings';
import { isOwnMacro } from '../resolve/ownPackage';
import type { Resolver } from '../resolve/Resolver';
import { anyOf } from './anyOf';
import { isLikeTagName, tagLibrary } from './tagNames';

const CALLED_SOURCE = /\b(?:require|import)\s*\((?:\s|\/\*[^]*?\*\/|\/\/.*\n)*(["'`])(.+?)\1/g;
const CALLED_TAG_NAME = /(?:gql|graphql)\w*\s*[`(<]/i;
const RENAMED_TAG = /(?:gql|graphql)\w*(?:\s*:\s*|\s+as\s+)\w/i;
/** An escape can spell any specifier. */
const ESCAPED_SOURCE = String.raw`(?:from|import|require)[\s(]*["'\x60][^"'\x60\n]*\\`;

const patternFor = memoize(mentionPattern);

/** A test on the text alone, so that a file with no GraphQL need not be parsed. */
export function mentionsGraphql(code: string, settings: Settings): boolean {
  return patternFor(settings).test(code);
}

export function mentionPattern({
  importSources,
  gqlTagIdentifiers,
  globalTags,
  extensions,
  inlineImports,
}: Settings): RegExp {
  // A client library is imported all over an app, and gives the tag only by name.
  const tagPackages = importSources.filter((source) => !CLIENT_LIBRARIES.includes(source));
  const endings = inlineImports === false ? [] : extensions;
  const words = [...tagPackages, ...gqlTagIdentifiers, ...globalTags, ...endings, '.macro', '/macro'];
  return new RegExp([anyOf(words), CALLED_TAG_NAME.source, RENAMED_TAG.source, ESCAPED_SOURCE].join('|'), 'i');
}

/** Whether a parsed file can have a site. This runs on every file of a build, so it walks nothing. */
export function mayHaveSites({ file, code, program }: Script, settings: Settings, resolver: Resolver): boolean {
  // Given an AST and no text, we cannot rule anything out.
  if (!code) return true;
  if (!mentionsGraphql(code, settings)) return false;
  if (CALLED_TAG_NAME.test(code) || settings.globalTags.some((name) => code.includes(name))) return true;

  const isGraphqlFile = (source: string) => {
    if (settings.inlineImports === false || !hasGraphqlEnding(source, settings)) return false;
    // `./cart.gql` is often a script. A miss is for the full search to report.
    return hasGraphqlEnding(resolver.module(source, file).file ?? source, settings);
  };
  for (const [, , source = ''] of code.matchAll(CALLED_SOURCE)) {
    if (source.includes('\\') || isGraphqlFile(source) || tagLibrary(source, settings)) return true;
    if (isOwnMacro(source, file) || RENAMED_TAG.test(code)) return true;
  }
  return program.node.body.some((statement) => {
    const source = 'source' in statement ? statement.source?.value : undefined;
    if (source === undefined) return false;
    return isOwnMacro(source, file) || mayImportTag(statement, source, settings) || isGraphqlFile(source);
  });
}

function mayImportTag(statement: t.Statement, source: string, settings: Settings): boolean {
  if (statement.type !== 'ImportDeclaration') return false;
  const isLibrary = tagLibrary(source, settings) !== undefined;
  return statement.specifiers.some((specifier) => {
    if (specifier.type !== 'ImportSpecifier') return isLibrary;
    const { imported, local } = specifier;
    const name = imported.type === 'Identifier' ? imported.name : imported.value;
    if (isLibrary) return name === 'default' || settings.gqlTagIdentifiers.includes(name);
    return name !== local.name && isLikeTagName(name);
  });
}
