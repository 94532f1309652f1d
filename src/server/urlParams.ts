import type { IncomingMessage } from 'node:http';
import type { Params } from './AllowList';
import { assertShallow } from './depth';
import { badRequest } from './Refusal';

export type Request = IncomingMessage & {
  body?: unknown;
  query?: unknown;
  originalUrl?: string;
  protocol?: string;
  rawBody?: unknown;
  _body?: boolean;
};

const GRAPHQL_PARAMS = new Set(['query', 'documentId', 'doc_id', 'id', 'operationName', 'variables', 'extensions']);
const JSON_PARAMS = new Set(['variables', 'extensions']);

/** Express 4 reads `query[]`, `query[a]` and `[query]` as `query`. */
function baseName(name: string): string {
  return /^\[*([^[\].]*)/.exec(name)![1]!;
}

function searchOf({ url = '' }: Request): URLSearchParams {
  return new URLSearchParams(url.includes('?') ? url.slice(url.indexOf('?') + 1) : '');
}

/** Whether the URL has anything from which a server could take a document. */
export function hasDocumentInUrl(request: Request): boolean {
  return [...searchOf(request).keys()].some((name) =>
    ['query', 'documentId', 'doc_id', 'extensions'].includes(baseName(name)),
  );
}

/** Undefined when the URL has no GraphQL parameter at all. */
export function readUrlParams(request: Request): Params | undefined {
  const params = new Map<string, unknown>();
  for (const [name, value] of searchOf(request)) {
    if (!GRAPHQL_PARAMS.has(baseName(name))) continue;
    if (name !== baseName(name) || params.has(name)) {
      throw badRequest(`The URL must have "${baseName(name)}" once, as plain text.`);
    }
    params.set(name, JSON_PARAMS.has(name) ? assertShallow(parseJsonParam(name, value)) : value);
  }
  return params.size > 0 ? Object.fromEntries(params) : undefined;
}

/** Replaces the GraphQL parameters in every place from which a later handler may read the URL. */
export function writeUrlParams(request: Request, params: Params): void {
  const search = new URLSearchParams([...searchOf(request)].filter(([name]) => !GRAPHQL_PARAMS.has(baseName(name))));
  for (const [name, value] of Object.entries(params)) {
    if (value !== undefined) search.set(name, typeof value === 'string' ? value : JSON.stringify(value));
  }
  const withSearch = (url: string) => url.replace(/[?#][^]*$/, '') + (search.size > 0 ? `?${search}` : '');
  request.url = withSearch(request.url ?? '/');
  if (request.originalUrl !== undefined) request.originalUrl = withSearch(request.originalUrl);
  if (!('query' in request)) return;

  const others = Object.entries(request.query ?? {}).filter(([name]) => !GRAPHQL_PARAMS.has(name));
  const value = Object.fromEntries([...others, ...[...search].filter(([name]) => GRAPHQL_PARAMS.has(name))]);
  // In Express 5 this is a getter, which cannot be assigned to.
  Object.defineProperty(request, 'query', { value, configurable: true, enumerable: true, writable: true });
}

function parseJsonParam(name: string, value: string): unknown {
  try {
    return value === '' ? undefined : JSON.parse(value);
  } catch {
    throw badRequest(`"${name}" is not valid JSON.`);
  }
}
