const DECLARED = /^(?:export )?(?:type|const|enum) (\w+)/gm;

/**
 * `blocks`, and in their old places those of the file as it was that they have nothing for. While a document is broken
 * it keeps its last types, since their loss would cause errors far from the cause.
 */
export function carryOver(oldText: string, blocks: readonly string[]): string[] {
  const namesIn = (block: string) => Array.from(block.matchAll(DECLARED), (match) => match[1]!);
  // Each block with those that follow it, after a first group for what comes before all.
  const groups = [[], ...blocks.map((block) => [block])];
  const groupOf = new Map(groups.flatMap((group) => namesIn(group[0] ?? '').map((name) => [name, group] as const)));
  let latest = groups[0]!;
  for (const block of oldText.split('\n\n')) {
    const names = namesIn(block);
    const group = names.map((name) => groupOf.get(name)).find(Boolean);
    if (group) latest = group;
    else if (names.length > 0) latest.push(block);
  }
  return groups.flat();
}
