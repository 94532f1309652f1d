import { memoize } from '../disk/memoize';
import { CLIENT_LIBRARIES, type FileHandling, type Settings } from '../options/settings';
import { anyOf } from './anyOf';

/** Whatever a tag is called, this text gives it away. */
export const TAGGED_OPERATION = /[\w$)>]`\s*(?:query|mutation|subscription)\b/;
/** A name like a tag's that is called, wrapped or renamed: `graphql(`, `(graphql as any)`, `{ graphql: tag }`. */
const USED_NAME =
  /(?:gql|graphql)[\w$]*(?:\s*(?:[`(<)!]|\/[*/]|:\s*[\w$])|\s+(?:as|satisfies)\s|["'](?:\]|\s*:\s*[\w$]|\s+as\s))/;
/** Or that is given another: `const tag = api.graphql;`. Turbopack runs these too, and has no lookbehind. */
const ALIASED_NAME = /(?:=\s*|\.)[\w$]*(?:gql|graphql)[\w$]*\s*(?:[;,\n]|$)/;
/** An escape can spell any specifier. */
const ESCAPED_SOURCE = /(?:from|import|require)[\s(]*["'`][^"'`\n]*\\/;

const patternsFor = memoize((_settings: Settings) => new Map<FileHandling, RegExp>());

/** A test on the text alone, so that a file with no GraphQL need not be parsed or walked. Every entry uses this one. */
export function mayHoldGraphql(code: string, settings: Settings, files: FileHandling): boolean {
  const patterns = patternsFor(settings);
  if (!patterns.has(files)) patterns.set(files, graphqlPattern(settings, files));
  return patterns.get(files)!.test(code);
}

export function graphqlPattern(settings: Settings, files: FileHandling): RegExp {
  const { importSources, gqlTagIdentifiers, globalTags, extensions } = settings;
  // A client library is imported all over an app, and gives the tag only by name.
  const tagPackages = importSources.filter((source) => !CLIENT_LIBRARIES.includes(source));
  const endings = files === 'modules' ? [] : extensions;
  const words = anyOf([...tagPackages, ...gqlTagIdentifiers, ...globalTags, ...endings, '.macro', '/macro']);
  const patterns = [TAGGED_OPERATION, USED_NAME, ALIASED_NAME, ESCAPED_SOURCE];
  return new RegExp([words, ...patterns.map(({ source }) => source)].join('|'), 'i');
}
