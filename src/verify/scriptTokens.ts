import jsTokens from 'js-tokens';

export interface ScriptToken {
  readonly kind: 'string' | 'number' | 'other';
  readonly text: string;
  readonly offset: number;
}

/** Without white space and comments. A template is one string, without its interpolations, whose tokens come before it. */
export function* significantTokens(code: string): Generator<ScriptToken> {
  const templates: { text: string; offset: number }[] = [];
  let offset = 0;
  for (const { type, value: text } of jsTokens(code)) {
    if (type === 'TemplateHead') templates.push({ text: text.slice(0, -2), offset });
    else if (type === 'TemplateMiddle') templates.at(-1)!.text += text.slice(1, -2);
    else if (type === 'TemplateTail') {
      const start = templates.pop()!;
      yield { kind: 'string', text: start.text + text.slice(1), offset: start.offset };
    } else if (type === 'StringLiteral' || type === 'NoSubstitutionTemplate') yield { kind: 'string', text, offset };
    else if (type === 'NumericLiteral') yield { kind: 'number', text, offset };
    else if (type !== 'WhiteSpace' && type !== 'LineTerminatorSequence' && !type.endsWith('Comment')) {
      yield { kind: 'other', text, offset };
    }
    offset += text.length;
  }
  yield { kind: 'other', text: '', offset };
}

/** A string without its quotes and escapes, or a number as `String` spells it. */
export function tokenValue({ kind, text }: ScriptToken): string {
  return kind === 'string' ? unescape(text.slice(1, -1)) : kind === 'number' ? String(Number(text)) : text;
}

function unescape(text: string): string {
  const named: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
  return text.replace(
    /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|([^]))/gi,
    (_, braced?: string, long?: string, short?: string, other: string = '') => {
      const hex = braced ?? long ?? short;
      return hex ? String.fromCodePoint(parseInt(hex, 16)) : (named[other] ?? other);
    },
  );
}
