import { memoize } from '../util/memoize';
import type { Described } from './Shape';

/** A description and a deprecation as a comment on lines of its own, or nothing. */
export function docComment(about: Described | undefined, indent: string): string {
  const lines = about ? linesOf(about) : [];
  if (lines.length < 2) return lines.length === 0 ? '' : `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join('\n')}\n${indent} */\n`;
}

const linesOf = memoize(({ description, deprecationReason: reason }: Described): string[] => {
  const parts = [asText(description ?? ''), typeof reason === 'string' ? `@deprecated ${asText(reason)}` : ''];
  return parts.filter(Boolean).flatMap((part) => part.split(/\r\n|[\n\r\u2028\u2029]/));
});

// In a comment, `*/` would end it, and a word after `@` could be an instruction to TypeScript.
function asText(text: string): string {
  return text
    .trim()
    .replaceAll('*/', '*\\/')
    .replace(/(?<!\w)@/g, '\\@');
}
