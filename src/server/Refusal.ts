/** Why a request does not reach the GraphQL server. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(message);
  }
}

export function badRequest(message: string, status = 400, headers?: Record<string, string>): Refusal {
  return new Refusal(status, 'BAD_REQUEST', message, headers);
}

export const UNKNOWN_ID = 'PERSISTED_QUERY_NOT_FOUND';
export const UNLISTED_TEXT = 'PERSISTED_QUERY_NOT_IN_LIST';

/** Apollo's and urql's clients look for this very message, and Apollo Server too sends it with status 200. */
export function unknownId(): Refusal {
  return new Refusal(200, UNKNOWN_ID, 'PersistedQueryNotFound');
}

export function unlistedText(): Refusal {
  return new Refusal(400, UNLISTED_TEXT, 'This server runs only persisted documents.');
}
