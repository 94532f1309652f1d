/** Sorts alike on every machine, which `localeCompare` does not. */
export function compareCodeUnits(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
