import { headsIn } from '../document/heads';
import type { ManifestEntry } from '../persist/manifest';

const QUOTE = String.raw`\\?["'\x60]`;
const GAP = String.raw`(?:\s|\\+[nrt])`;
/** An operation's head in a string, after the quote, a comment or another definition. */
const IN_TEXT = String.raw`(?:${QUOTE}|\}|\n|\\n)${GAP}*(query|mutation|subscription)${GAP}+(\w+)${GAP}*[({@]`;
const key = (name: string) => String.raw`(?:${QUOTE})?${name}(?:${QUOTE})?:\s*`;
/** The same in a syntax tree that another tool wrote out. */
const IN_TREE = String.raw`${key('operation')}${QUOTE}(query|mutation|subscription)${QUOTE},\s*${key('name')}\{\s*${key('kind')}${QUOTE}Name${QUOTE},\s*${key('value')}${QUOTE}(\w+)`;
const HEAD = new RegExp(`${IN_TEXT}|${IN_TREE}`, 'g');
/** The rest of a key in the client preset's map, which is looked up and never sent. */
const REST_OF_KEY = /(?:\\.|[^"\\\n])*"\s*:|(?:\\.|[^'\\\n])*'\s*:/y;

const SHORTEST_HASH = 16;

/** Gives a search for the listed operations that a built file holds with none of their ids. It goes by their names. */
export function searchWithoutIds(entries: readonly ManifestEntry[]) {
  const idsByHead = new Map<string, string[]>();
  for (const { id, text } of entries) {
    const operation = headsIn(text).find(({ keyword }) => keyword !== 'fragment');
    const head = operation && `${operation.keyword} ${operation.name}`;
    if (head) idsByHead.set(head, [...(idsByHead.get(head) ?? []), String(id).replace(/^sha256:/, '')]);
  }

  return (code: string, idsInFile: ReadonlySet<string>): Map<string, number> => {
    // A server's bundle may hold the manifest itself, where a hash is no `documentId`.
    const hasId = (id: string) =>
      idsInFile.has(id) || idsInFile.has(`sha256:${id}`) || (id.length >= SHORTEST_HASH && code.includes(id));
    const offsets = new Map<string, number>();
    for (const match of code.matchAll(HEAD)) {
      const head = match.slice(1).filter(Boolean).join(' ');
      const lacksId = idsByHead.get(head)?.some(hasId) === false;
      REST_OF_KEY.lastIndex = match.index + match[0].length;
      if (lacksId && !offsets.has(head) && !(match[1] && REST_OF_KEY.test(code))) offsets.set(head, match.index);
    }
    return offsets;
  };
}
