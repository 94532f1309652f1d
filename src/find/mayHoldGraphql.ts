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
import { anyOf, inAnyCase } from '../util/anyOf';
import { memoize } from '../util/memoize';
import { spelledLibrary } from './tagLibrary';

/** A tag of any name whose text starts with an operation. */
const TAGGED_OPERATION = /[\w$)>]`\s*(?:query|mutation|subscription)\b/;
const TAGGED_DOCUMENT = /[\w$)>]\(?["'`]\s*(?:[{#]|\$\{|fragment\s|query\s|mutation\s|subscription\s)/;
const TAG_LIKE = `(?:${inAnyCase('gql')}|${inAnyCase('graphql')})[\\w$]*`;
/** A name like a tag's that is called, wrapped or renamed: `graphql(`, `(graphql as any)`, `{ graphql: tag }`. */
const USED_NAME = new RegExp(
  String.raw`${TAG_LIKE}(?:\s*(?:[\x60(<)!]|/[*/]|:\s*[\w$])|\s+(?:as|satisfies)\s|["'](?:\]|\s*:\s*[\w$]|\s+as\s))`,
);
/** A name like a tag's that is assigned to another: `const tag = api.graphql;`. */
const ALIASED_NAME = new RegExp(String.raw`(?:=\s*|\.)[\w$]*${TAG_LIKE}\s*(?:[;,\n]|$)`);
/** An escape can spell any specifier. */
const ESCAPED_SOURCE = /(?:from|import|require)[\s(]*["'`][^"'`\n]*\\/;

const RELATIVE_GQL = /["'](\.\.?\/[\w./-]*\.gql)["']/g;

/** A name such as `graphQLErrors`, and a binding of Vue's such as `:to="{ name }"`. */
const ERROR_NAME = /(?:gql|graphql)_?error[\w$]*/gi;
const VUE_BINDING = /\s(?:[:#@]|v-)[\w:.-]+="(?=\s*\{)/g;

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
  if (!pattern.test(code) || code.startsWith(PROJECT_BANNER)) return false;
  const isListed = (name: string) =>
    [...settings.gqlTagIdentifiers, ...settings.globalTags].some((tag) => tag.includes(name));
  const telling = code
    .replace(RELATIVE_GQL, (whole, source: string) => (isScript(source) ? '' : whole))
    .replace(ERROR_NAME, (name) => (isListed(name) ? name : '_'));
  return pattern.test(file.endsWith('.vue') ? telling.replace(VUE_BINDING, ' ') : telling);
}

/** The same for what a build leaves alone, and a command has to name: plain strings and Vue's `<graphql>` blocks. */
export function mayHoldOperationText(code: string): boolean {
  return QUOTED_DEFINITION.test(code) || /<(?:graphql|gql)\b/.test(code);
}

/** Bundlers get this too, so it keeps to what Rust's regex crate can run: no lookaround. */
export function graphqlPattern(settings: Settings, files: FileHandling): RegExp {
  const { importSources, gqlTagIdentifiers, globalTags, extensions } = settings;
  // A client library is imported all over an app, and gives the tag only by name.
  const tagPackages = importSources.filter((source) => !CLIENT_LIBRARIES.includes(source));
  const endings = files === 'modules' ? [] : extensions;
  const words = [anyOf([...tagPackages, '.macro', '/macro']), ...endings.map(inAnyCase)];
  // As a whole word, and not as the folder in `./gql/graphql`.
  const tags = [...gqlTagIdentifiers, ...globalTags];
  if (tags.length > 0) words.push(String.raw`(?:^|[^\w$/]|\*/)(?:${anyOf(tags)})(?:[^\w$]|$)`);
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
  return new RegExp([...words, ...patterns.map(({ source }) => source)].join('|'));
}
