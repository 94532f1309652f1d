/** Below this many characters, parsing all of a script takes no time to speak of. */
const LARGE = 100_000;

const JSON_LINE =
  /^(export const \w+(?::[^=\n]+)? =(?: \/\*#__PURE__\*\/)? \{)("(?:kind":"Document|__meta__)".*)(\}(?: as .*|;))$/gm;
/** From its first line, for as long as the lines are indented or close a bracket. */
const TYPE_ALIAS = /^export type \w.*(?:\r?\n[ \t}\])>].*)*/gm;

/**
 * The text of a generator's large module, with spaces in place of its types and of the insides of its JSON documents.
 * Those are nearly all of it, and would take the parser longer than a whole Vite build. Any other text is unchanged.
 */
export function skim(code: string): string {
  if (code.length < LARGE) return code;
  // The spread says that the object has members which we have not seen. One that spreads another document is no JSON.
  const withoutJson = code.replace(JSON_LINE, (line, start: string, inside: string, end: string) =>
    inside.includes('.definitions') ? line : start + '...unseen'.padEnd(inside.length) + end,
  );
  if (withoutJson === code) return code;
  return withoutJson.replace(TYPE_ALIAS, (alias) => alias.replace(/.+/g, (line) => ' '.repeat(line.length)));
}
