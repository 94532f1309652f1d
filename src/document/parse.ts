import type { DocumentNode, GraphQLError, OperationDefinitionNode, ParseOptions, Token } from 'graphql';
// graphql's files are imported one by one, since a plain build needs no other part of it.
import { Lexer } from 'graphql/language/lexer';
import { parse } from 'graphql/language/parser';
import { Source } from 'graphql/language/source';
import { CompileError, fail } from '../diagnostics/problem';
import { Definition } from './Definition';
import type { LocatedSource, SourceText } from './sourceText';

export const MAX_NESTING = 256;

export interface Syntax {
  readonly experimentalFragmentVariables: boolean;
}

/** For text that has passed the user's setting before, or that we printed ourselves. */
export const ANY_SYNTAX: Syntax = { experimentalFragmentVariables: true };

export class SyntaxProblem extends CompileError {
  constructor(
    text: SourceText,
    readonly offset: number,
    message: string,
  ) {
    super([{ code: 'syntax', place: text.locate(offset), message }]);
  }
}

export interface ParsedText {
  /** Empty when the text has only comments and white space. */
  definitions: Definition[];
  comments: Token[];
}

export function parseText(text: SourceText, syntax: Syntax): ParsedText {
  const source: LocatedSource = Object.assign(new Source(text.body), { locate: text.locate });
  try {
    const lexer = new Lexer(source);
    const start = lexer.token;
    if (lexer.advance().kind === '<EOF>') return { definitions: [], comments: commentsFrom(start) };
    const document = parseWithinLimit(text, source, syntax);
    return {
      definitions: document.definitions.map((node) => new Definition(node, node.loc!)),
      comments: text.body.includes('#') ? commentsFrom(document.loc!.startToken) : [],
    };
  } catch (error) {
    const { positions, message } = error as GraphQLError;
    if (positions?.[0] === undefined) throw error;
    throw new SyntaxProblem(text, positions[0], message + syntaxHint(text.body, positions[0]));
  }
}

/** The comments of a text that need not parse, as far as it can be read. */
export function lexComments(body: string): Token[] {
  return commentsFrom(lexTokens(body));
}

/** The first token. Each links to the next. */
function lexTokens(body: string): Token {
  const lexer = new Lexer(new Source(body));
  const start = lexer.token;
  try {
    while (lexer.advance().kind !== '<EOF>');
  } catch {
    // Parsing reports it.
  }
  return start;
}

/** Each major version of graphql has its own name for the same switch. */
export function parseOptions({ experimentalFragmentVariables: isOn }: Syntax): ParseOptions {
  const options = {
    experimentalFragmentVariables: isOn,
    allowLegacyFragmentVariables: isOn,
    experimentalFragmentArguments: isOn,
  };
  return options;
}

function commentsFrom(start: Token): Token[] {
  const comments: Token[] = [];
  for (let token: Token | null = start; token; token = token.next) {
    if (token.kind === 'Comment') comments.push(token);
  }
  return comments;
}

function parseWithinLimit(text: SourceText, source: Source, syntax: Syntax): DocumentNode {
  let document: DocumentNode;
  try {
    document = parse(source, parseOptions(syntax));
  } catch (error) {
    // The parser is recursive, so far beyond the limit it runs out of stack.
    if (error instanceof RangeError) checkNesting(text, lexTokens(text.body));
    throw error;
  }
  checkNesting(text, document.loc!.startToken);
  return document;
}

function checkNesting(text: SourceText, start: Token): void {
  let depth = 0;
  for (let token: Token | null = start; token; token = token.next) {
    if (token.kind === '}' || token.kind === ']') depth--;
    else if ((token.kind === '{' || token.kind === '[') && ++depth > MAX_NESTING) {
      fail('over-limit', text.locate(token.start), `This is over the limit of ${MAX_NESTING} levels of nesting.`);
    }
  }
}

function syntaxHint(body: string, offset: number): string {
  const isFragmentVariable =
    body[offset] === '(' && /\bfragment\s+\w+\s*$/.test(body.slice(Math.max(0, offset - 200), offset));
  return isFragmentVariable ? ' Fragment variables need the option "experimentalFragmentVariables".' : '';
}

/** graphql 15 and 16 give `arguments: []` and the like. 17 leaves them out. */
export const PARSES_EMPTY_LISTS = (parse('{a}').definitions[0] as OperationDefinitionNode).directives !== undefined;
