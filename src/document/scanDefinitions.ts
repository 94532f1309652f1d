import { TokenStream } from './TokenStream';

const OPERATION_KEYWORDS = ['query', 'mutation', 'subscription'] as const;
const TYPE_KEYWORDS = ['schema', 'scalar', 'type', 'interface', 'union', 'enum', 'input', 'directive'] as const;
const KEYWORDS = [...OPERATION_KEYWORDS, 'fragment', ...TYPE_KEYWORDS] as const;
type Keyword = (typeof KEYWORDS)[number];

export interface ScannedDefinition {
  /** `"query"` for a bare selection set too. */
  readonly keyword: Keyword;
  readonly name?: string;
  readonly isExtension: boolean;
  /** Whether it starts as the grammar says, and its brackets close. Prose such as "query with filters" does not. */
  readonly isWellFormed: boolean;
  readonly start: number;
  readonly end: number;
}

/**
 * The definitions of a text that need not parse, found by GraphQL's own tokens. So a word in a string or a comment is
 * none. Whatever asks "is this a definition?" and cannot ask the parser asks this.
 */
export function scanDefinitions(text: string): ScannedDefinition[] {
  const tokens = new TokenStream(text);
  const definitions: ScannedDefinition[] = [];
  while (tokens.current) {
    const { start } = tokens.current;
    if (tokens.skip('String') || tokens.skip('BlockString')) continue;
    const isExtension = tokens.skipWord('extend');
    const keyword = tokens.is('{') ? 'query' : KEYWORDS.find((word) => tokens.skipWord(word));
    if (!keyword) {
      // Such as the piece `author { name }`.
      tokens.skipBody();
      continue;
    }
    const head = isTypeKeyword(keyword) ? scanType(keyword, tokens) : scanExecutable(keyword, tokens);
    definitions.push({ keyword, isExtension, start, end: tokens.end, ...head });
  }
  return definitions;
}

export function isOperation({ keyword, isWellFormed }: ScannedDefinition): boolean {
  return isWellFormed && keyword !== 'fragment' && !isTypeKeyword(keyword);
}

export function isFragment({ keyword, isWellFormed }: ScannedDefinition): boolean {
  return isWellFormed && keyword === 'fragment';
}

export function isOperationOrFragment(definition: ScannedDefinition): boolean {
  return isOperation(definition) || isFragment(definition);
}

export function isTypeDefinition({ keyword, isWellFormed }: ScannedDefinition): boolean {
  return isWellFormed && isTypeKeyword(keyword);
}

export function isTypeKeyword(word: string): boolean {
  return TYPE_KEYWORDS.some((keyword) => keyword === word);
}

export function isExecutableKeyword(word: string): boolean {
  return word === 'fragment' || OPERATION_KEYWORDS.some((keyword) => keyword === word);
}

/** An anonymous one is `undefined`. */
export function operationNamesIn(text: string): (string | undefined)[] {
  return scanDefinitions(text)
    .filter(isOperation)
    .map(({ name }) => name);
}

/** Such as `"query Books"`. */
export function operationHeadsIn(text: string): string[] {
  return scanDefinitions(text).flatMap((each) =>
    isOperation(each) && each.name ? `${each.keyword} ${each.name}` : [],
  );
}

type Head = Pick<ScannedDefinition, 'name' | 'isWellFormed'>;

function scanExecutable(keyword: Keyword, tokens: TokenStream): Head {
  // In `fragment ${name} on T`, the name is missing from the text.
  const name = keyword === 'fragment' && tokens.isWord('on') ? undefined : tokens.skipName();
  const goesOn = tokens.is('(') || (keyword === 'fragment' ? tokens.isWord('on') : tokens.is('@') || tokens.is('{'));
  return { name, isWellFormed: tokens.skipBody() && goesOn };
}

/** It may have no body, so it ends before the first token that cannot belong to it. */
function scanType(keyword: Keyword, tokens: TokenStream): Head {
  if (keyword === 'directive') tokens.skip('@');
  const name = keyword === 'schema' ? undefined : tokens.skipName();
  for (;;) {
    if (tokens.is('(')) tokens.skipBrackets();
    else if (['@', '=', '|', '&'].some((kind) => tokens.skip(kind))) tokens.skipName();
    else if (tokens.skipWord('implements') || tokens.skipWord('on')) tokens.skipName();
    else if (!tokens.skipWord('repeatable')) break;
  }
  const hasBody = tokens.is('{') && keyword !== 'scalar' && keyword !== 'union' && keyword !== 'directive';
  const endsHere = !tokens.is('Name') || ['extend', ...KEYWORDS].some((word) => tokens.isWord(word));
  return {
    name,
    isWellFormed: (hasBody ? tokens.skipBrackets() : endsHere) && (keyword === 'schema' || name !== undefined),
  };
}
