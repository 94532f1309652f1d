import type { Token } from 'graphql';
import { Lexer } from 'graphql/language/lexer';
import { Source } from 'graphql/language/source';

/** The tokens of a text, without comments, for as far as it can be read. None is kept, so any size of text will do. */
export function* tokensOf(text: string): Generator<Token, undefined> {
  const lexer = new Lexer(new Source(text));
  for (;;) {
    let token: Token;
    try {
      token = lexer.advance();
    } catch {
      return;
    }
    if (token.kind === '<EOF>') return;
    yield Object.assign(token, { prev: null });
  }
}

export class TokenStream {
  current: Token | undefined;
  /** Where the last token ended. */
  end = 0;
  private readonly rest: Iterator<Token, undefined>;

  constructor(text: string) {
    this.rest = tokensOf(text);
    this.advance();
  }

  is(kind: string): boolean {
    return this.current?.kind === kind;
  }

  isWord(word: string): boolean {
    return this.is('Name') && this.current?.value === word;
  }

  skip(kind: string): boolean {
    return this.is(kind) && this.advance();
  }

  skipWord(word: string): boolean {
    return this.isWord(word) && this.advance();
  }

  skipName(): string | undefined {
    const name = this.current?.value;
    return this.skip('Name') ? name : undefined;
  }

  /** From an opening bracket to its closing one. False if the text ends first. */
  skipBrackets(): boolean {
    for (let depth = 0; this.current;) {
      if (this.is('{') || this.is('(')) depth++;
      if (this.is('}') || this.is(')')) depth--;
      this.advance();
      if (depth === 0) return true;
    }
    return false;
  }

  /** To the end of the next braces that are not in parentheses. False if the text ends first. */
  skipBody(): boolean {
    while (this.current && !this.is('{')) {
      if (this.is('(')) this.skipBrackets();
      else this.advance();
    }
    return this.skipBrackets();
  }

  private advance(): true {
    this.end = this.current?.end ?? this.end;
    this.current = this.rest.next().value;
    return true;
  }
}
