import type { ProblemCode } from '../diagnostics/codes';

/** What one part of a schema means for an operation. */
export interface Impact {
  /** A rule's code, `breaking-change` or `risky-change`. */
  readonly code: ProblemCode;
  /** Such as `Shop.phone`, `Sort.OLD` or `Query.shops(sort:)`. */
  readonly coordinate: string;
  readonly message: string;
}

export function breaking(coordinate: string, message: string): Impact {
  return { code: 'breaking-change', coordinate, message };
}

export function risky(coordinate: string, message: string): Impact {
  return { code: 'risky-change', coordinate, message };
}
