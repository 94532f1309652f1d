export function isUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}
