/** The source of a regular expression that matches any of these texts, each as it is written. */
export function anyOf(texts: readonly string[]): string {
  return texts.map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
}
