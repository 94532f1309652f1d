import type { Place } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { IGNORE_COMMENT } from '../javascript/syntax';

export const IGNORE_ADVICE = `To leave it as it is, with no persisted id, put a ${IGNORE_COMMENT} comment before it. A server that takes only ids will refuse it.`;

/** No warning, since the user has asked for it. The summary of `manifest` names these all the same. */
export function ignoredOperations(place: Place, withoutId: Problem['withoutId']): Problem {
  return { code: 'ignored', place, message: `This has a ${IGNORE_COMMENT} comment.`, withoutId };
}

/** The subject of a message about an operation. */
export function nameOperation(name: string | undefined): string {
  return name === undefined ? 'This operation' : `The operation "${name}"`;
}
