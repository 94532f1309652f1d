import type { ServerResponse } from 'node:http';
import { UNKNOWN_ID, type Refusal } from './Refusal';
import type { Request } from './urlParams';

const GRAPHQL_RESPONSE = 'application/graphql-response+json';

export function refuse(
  { body, headers: given }: Request,
  response: ServerResponse,
  { status, code, message, headers }: Refusal,
): void {
  const result = { errors: [{ message, extensions: { code } }] };
  // A batching client expects one result for each operation.
  const results = code === UNKNOWN_ID && Array.isArray(body) ? body.map(() => result) : result;
  const quality = qualityOf(GRAPHQL_RESPONSE, given.accept);
  const isAsked = quality > 0 && quality >= qualityOf('application/json', given.accept);
  // That type forbids 200 for an answer with no data. Apollo's link takes a 400 to mean that ids are not supported.
  response.writeHead(isAsked && status === 200 ? 404 : status, {
    'Content-Type': `${isAsked ? GRAPHQL_RESPONSE : 'application/json'}; charset=utf-8`,
    'Cache-Control': 'no-store',
    ...headers,
  });
  response.end(JSON.stringify(results));
}

function qualityOf(type: string, accept = ''): number {
  const entry = accept.split(',').find((each) => each.split(';')[0]!.trim().toLowerCase() === type);
  return entry === undefined ? 0 : Number(/;\s*q=([\d.]+)/i.exec(entry)?.[1] ?? 1);
}
