/** A position in a file that the user edits. Lines and columns start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The file's text, for the code frame. */
  readonly code?: string;
}

/** Turns offsets into places. The lines are found once, on first use. */
export function locatorFor(file: string, code: string): (offset: number) => Place {
  let lineStarts: number[] | undefined;
  return (offset) => {
    lineStarts ??= [0, ...Array.from(code.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
    let [low, high] = [0, lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { file, code, line: low + 1, column: offset - lineStarts[low]! + 1 };
  };
}

export function placeInText(file: string, code: string, offset: number): Place {
  return locatorFor(file, code)(offset);
}

export function startOfFile(file: string): Place {
  return { file, line: 1, column: 1 };
}

export function formatPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}
