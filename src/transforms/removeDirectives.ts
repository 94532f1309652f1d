import type { ASTVisitor } from 'graphql';

/**
 * Removes the named directives and keeps what they stand on.
 *
 * @example visitors: [removeDirectives('connection', 'nonreactive')]
 */
export function removeDirectives(...names: string[]): ASTVisitor {
  const unwanted = new Set(names.map((name) => name.replace(/^@/, '')));
  return { Directive: ({ name }) => (unwanted.has(name.value) ? null : undefined) };
}
