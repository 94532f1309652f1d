const HEAD = /(?:^|\})\s*(query|mutation|subscription|fragment)\s+(\w+)/gm;

/** The named operations and fragments of a text, found with no parser. */
export function headsIn(text: string): { keyword: string; name: string }[] {
  return Array.from(text.matchAll(HEAD), (match) => ({ keyword: match[1]!, name: match[2]! }));
}
