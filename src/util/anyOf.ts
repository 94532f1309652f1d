/** The source of a regular expression that matches any of these texts, each as it is written. */
export function anyOf(texts: readonly string[]): string {
  return texts.map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
}

/** A pattern for this text in any letter case, as a part of one where case counts. */
export function inAnyCase(text: string): string {
  return anyOf([text]).replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
}
