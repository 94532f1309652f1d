/** A sentence that names the closest candidate, with a space before it. Empty unless that is likely to be meant. */
export function didYouMean(name: string, candidates: readonly string[], prefix = ''): string {
  const written = name.toLowerCase();
  const distanceTo = (candidate: string) => editDistance(written, candidate.toLowerCase());
  const isClose = (candidate: string) =>
    distanceTo(candidate) <= Math.max(1, Math.floor(name.length / 3)) ||
    (name.length > 3 && candidate.toLowerCase().startsWith(written));
  const [closest] = candidates.filter(isClose).sort((a, b) => distanceTo(a) - distanceTo(b));
  return closest === undefined ? '' : ` Did you mean "${prefix}${closest}"?`;
}

/** Two swapped letters count as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let row = 0; row < a.length; row++) {
    const previous = rows[row]!;
    const current = [row + 1];
    for (let column = 0; column < b.length; column++) {
      const isSwap = row > 0 && column > 0 && a[row] === b[column - 1] && a[row - 1] === b[column];
      const swap = isSwap ? rows[row - 1]![column - 1]! + 1 : Infinity;
      const replacement = previous[column]! + (a[row] === b[column] ? 0 : 1);
      current.push(Math.min(swap, replacement, previous[column + 1]! + 1, current[column]! + 1));
    }
    rows.push(current);
  }
  return rows[a.length]![b.length]!;
}
