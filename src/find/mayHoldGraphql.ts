import { dirname } from 'node:path';
import { QUOTED_DEFINITION, signsOfDialects } from '../dialects/signs';
import { PROJECT_BANNER } from '../disk/write';
import {
  CLIENT_LIBRARIES,
  DEFAULT_TAG_SOURCES,
  isScriptOrComponent,
  scriptEndings,
  type FileHandling,
  type Settings,
} from '../options/settings';
import { resolveFile } from '../resolve/resolveFile';
import { anyOf } from '../util/anyOf';
import { memoize } from '../util/memoize';
import { spelledLibrary } from './tagLibrary';

/** A tag of any name whose text starts with an operation. */
const TAGGED_OPERATION = /[\w$)>]`\s*(?:query|mutation|subscription)\b/;
const TAGGED_DOCUMENT = /[\w$)>]\(?["'`]\s*(?:[{#]|\$\{|fragment\s|query\s|mutation\s|subscription\s)/;
/** A name like a tag's that is called, wrapped or renamed: `graphql(`, `(graphql as any)`, `{ graphql: tag }`. */
const USED_NAME =
  /(?:gql|graphql)[\w$]*(?:\s*(?:[`(<)!]|\/[*/]|:\s*[\w$])|\s+(?:as|satisfies)\s|["'](?:\]|\s*:\s*[\w$]|\s+as\s))/;
/** A name like a tag's that is assigned to another: `const tag = api.graphql;`. */
const ALIASED_NAME = /(?:=\s*|\.)[\w$]*(?:gql|graphql)[\w$]*\s*(?:[;,\n]|$)/;
/** An escape can spell any specifier. */
const ESCAPED_SOURCE = /(?:from|import|require)[\s(]*["'`][^"'`\n]*\\/;

const RELATIVE_GQL = /["'](\.\.?\/[\w./-]*\.gql)["']/g;

const patternsFor = memoize((_settings: Settings) => new Map<FileHandling, RegExp>());

/** A test on the text, so that a file with no GraphQL need not be parsed or walked. Every entry uses this one. */
export function mayHoldGraphql(
  { file, code }: { file: string; code: string },
  settings: Settings,
  files: FileHandling,
): boolean {
  const patterns = patternsFor(settings);
  if (!patterns.has(files)) patterns.set(files, graphqlPattern(settings, files));
  const pattern = patterns.get(files)!;
  // `./cart.gql` is often `cart.gql.js`, and then importing it is no sign of GraphQL.
  const isScript = (source: string) =>
    !spelledLibrary(source, settings) &&
    isScriptOrComponent(resolveFile(source, dirname(file), { endings: scriptEndings(settings) }).file ?? '');
  return (
    pattern.test(code) &&
    !code.startsWith(PROJECT_BANNER) &&
    pattern.test(code.replace(RELATIVE_GQL, (whole, source: string) => (isScript(source) ? '' : whole)))
  );
}

/** The same for what a build leaves alone, and a command has to name: plain strings and Vue's `<graphql>` blocks. */
export function mayHoldOperationText(code: string): boolean {
  return QUOTED_DEFINITION.test(code) || /<(?:graphql|gql)\b/.test(code);
}

export function graphqlPattern(settings: Settings, files: FileHandling): RegExp {
  const { importSources, gqlTagIdentifiers, globalTags, extensions } = settings;
  // A client library is imported all over an app, and gives the tag only by name.
  const tagPackages = importSources.filter((source) => !CLIENT_LIBRARIES.includes(source));
  const endings = files === 'modules' ? [] : extensions;
  const words = anyOf([...tagPackages, ...gqlTagIdentifiers, ...globalTags, ...endings, '.macro', '/macro']);
  // A module of the user's can be imported by many paths, and its default export under any name.
  const hasOwnSource = importSources.some((source) => !DEFAULT_TAG_SOURCES.includes(source));
  const patterns = [
    TAGGED_OPERATION,
    USED_NAME,
    ALIASED_NAME,
    ESCAPED_SOURCE,
    ...(hasOwnSource ? [TAGGED_DOCUMENT] : []),
    ...signsOfDialects(settings),
  ];
  return new RegExp([words, ...patterns.map(({ source }) => source)].join('|'), 'i');
}
