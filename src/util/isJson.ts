/** False if there is a function anywhere in the value. */
export function isJson(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.values(value).every(isJson) : typeof value !== 'function';
}
