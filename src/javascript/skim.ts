/** Below this many characters, parsing all of a script takes no time to speak of. */
const LARGE = 100_000;

const JSON_LINE =
  /^(export const \w+(?::[^=\n]+)? =(?: \/\*#__PURE__\*\/)? \{)("(?:kind":"Document|__meta__)".*)(\}(?: as .*|;))$/gm;
/** From its first line, for as long as the lines are indented or close a bracket. */
const TYPE_ALIAS = /^(?:export )?type \w.*(?:\r?\n[ \t}\])>].*)*/gm;
/** The client preset's `gql.ts` has a signature for each document, which holds its text twice. */
const OVERLOAD = /^export function \w+\(source: ".*"\): (?:\(typeof documents\)|typeof import\(.*\)).*;$/gm;

/**
 * The text of a generator's large module, with spaces in place of its types and of the insides of its JSON documents.
 * Those are nearly all of it, and would take the parser longer than a whole Vite build. Any other text is unchanged.
 */
export function skim(code: string): string {
  if (code.length < LARGE) return code;
  const blank = (text: string) => text.replace(/.+/g, (line) => ' '.repeat(line.length));
  // The spread says that the object has members which we have not seen. One that spreads another document is no JSON.
  const skimmed = code
    .replace(JSON_LINE, (line, start: string, inside: string, end: string) =>
      inside.includes('.definitions') ? line : start + '...unseen'.padEnd(inside.length) + end,
    )
    .replace(OVERLOAD, blank);
  return skimmed === code ? code : skimmed.replace(TYPE_ALIAS, blank);
}
