/** `"allow-reused-names"` for `"allowReusedNames"` or `"AllowReusedNames"`. */
export function kebabCase(name: string): string {
  return name.replace(/\B[A-Z]/g, '-$&').toLowerCase();
}
