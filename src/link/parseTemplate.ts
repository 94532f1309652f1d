import { LRUCache } from 'lru-cache';
import { parseText, type ParsedText, type Syntax } from '../document/parse';
import type { Template } from './readTemplate';

/** In characters. Parsed, these take about 20 MB. */
const CAPACITY = 250_000;

const known = new LRUCache<string, { code?: string; body: string; parsed: ParsedText }>({
  maxSize: CAPACITY,
  // A hundred characters of a script take about as much memory as one of parsed GraphQL.
  sizeCalculation: ({ code = '', body }) => body.length + Math.ceil((code.length + 1) / 100),
});

/** A tag is often read twice, for an importer and for its own module, and again in each rebuild. */
export function parseTemplate({ text, start }: Template, syntax: Syntax): ParsedText {
  if (!start) return parseText(text, syntax);
  const { file, fileText: code, line, column } = start;
  const { body } = text;
  const key = `${file}:${line}:${column} ${syntax.experimentalFragmentVariables}`;
  const entry = known.get(key);
  // Definitions know their places, so the text around the tag has to be the same too.
  if (entry?.body === body && entry.code === code) return entry.parsed;
  const parsed = parseText(text, syntax);
  known.set(key, { code, body, parsed });
  return parsed;
}
