import type { Location, Token } from 'graphql';

/** The tokens with no ignored characters between them. The result equals graphql's `stripIgnoredCharacters`. */
export function minifyTokens(loc: Location): string {
  return joinTokens(loc, (token) => loc.source.body.slice(token.start, token.end));
}

/**
 * One spelling for all texts that parse alike. Persisted ids are hashes of this, so it must never change,
 * and it does not use graphql's printer, which does.
 */
export function canonicalTokens(loc: Location): string {
  return joinTokens(loc, (token) => quoteString(token.value)).replace(/^query\{/, '{');
}

/** Joins minified texts, with a space where two words would otherwise merge. */
export function joinMinified(texts: readonly string[]): string {
  return texts.reduce((all, text, index) => (index > 0 && endsInWord(texts[index - 1]!) ? `${all} ` : all) + text, '');
}

export function endsInWord(text: string): boolean {
  return /[\w"]/.test(text.at(-1) ?? '');
}

const WORDS = new Set<string>(['Name', 'Int', 'Float', 'String', 'BlockString']);

function joinTokens({ startToken, endToken }: Location, spellString: (token: Token) => string): string {
  let text = '';
  let afterWord = false;
  for (let token = startToken; token !== endToken.next; token = token.next!) {
    const kind: string = token.kind;
    if (kind === 'Comment') continue;
    const isWord = WORDS.has(kind);
    if (afterWord && (isWord || kind === '...')) text += ' ';
    if (kind === 'String') text += spellString(token);
    else if (kind === 'BlockString') text += quoteBlockString(token.value);
    else text += isWord ? token.value : kind;
    afterWord = isWord;
  }
  return text;
}

function quoteString(value: string): string {
  const toEscape = (code: number) => `\\u${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return JSON.stringify(value).replace(/\\u[\da-f]{4}|\\.|[\x7F-\x9F]/g, (match) => {
    if (match.length === 2) return match;
    return toEscape(match.length === 1 ? match.charCodeAt(0) : parseInt(match.slice(2), 16));
  });
}

function quoteBlockString(value: string): string {
  const escaped = value.replaceAll('"""', '\\"""');
  // Indentation that all later lines share would be taken for layout, unless the first line is one of them.
  const opensOnNewLine = value.includes('\n') && !/\n[^\n \t]/.test(value);
  const closesOnNewLine = /["\\]$/.test(escaped) && !escaped.endsWith('\\"""');
  return `"""${opensOnNewLine ? '\n' : ''}${escaped}${closesOnNewLine ? '\n' : ''}"""`;
}
