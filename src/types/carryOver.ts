const DECLARED = /^(?:export )?(?:type|const|enum) (\w+)/gm;

/**
 * The blocks of the file as it was that `blocks` have nothing for. While a document is broken it keeps its last types,
 * since their loss would cause errors far from the cause.
 */
export function carryOver(oldText: string, blocks: readonly string[]): string[] {
  const namesIn = (block: string) => Array.from(block.matchAll(DECLARED), (match) => match[1]!);
  const current = new Set(blocks.flatMap(namesIn));
  return oldText.split('\n\n').filter((block) => {
    const names = namesIn(block);
    return names.length > 0 && !names.some((name) => current.has(name));
  });
}
