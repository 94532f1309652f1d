/** A position in a file that the user edits. Lines and columns start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** For the code frame. */
  readonly fileText?: string;
}

/** Turns offsets into places. The lines are found once, on first use. */
export function locatorFor(file: string, fileText: string): (offset: number) => Place {
  let lineStarts: number[] | undefined;
  return (offset) => {
    lineStarts ??= [0, ...Array.from(fileText.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
    let [low, high] = [0, lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { file, fileText, line: low + 1, column: offset - lineStarts[low]! + 1 };
  };
}

export function placeInText(file: string, fileText: string, offset: number): Place {
  return locatorFor(file, fileText)(offset);
}

export function startOfFile(file: string): Place {
  return { file, line: 1, column: 1 };
}

export function formatPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}
