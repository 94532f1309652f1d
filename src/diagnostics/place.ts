/** A position in a file that the user edits. Lines and columns start at 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The file's text, for the code frame. */
  readonly code?: string;
}

export function placeInText(file: string, code: string, offset: number): Place {
  const lines = code.slice(0, offset).split(/\r\n|[\n\r]/);
  return { file, code, line: lines.length, column: lines.at(-1)!.length + 1 };
}

export function startOfFile(file: string): Place {
  return { file, line: 1, column: 1 };
}

export function formatPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}
