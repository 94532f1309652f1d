import type { IncomingMessage, ServerResponse } from 'node:http';
import { assertPlainAddress } from './address';
import { AllowList, type Params } from './AllowList';
import { hasBody, isJsonRequest, isParsedUpload, readBody, writeBody } from './body';
import { idOf } from './createLookup';
import { badRequest, Refusal, UNKNOWN_ID, UNLISTED_TEXT } from './Refusal';
import { refuse } from './refuse';
import { Releases, type ManifestSource, type ReloadOptions } from './Releases';
import { hasDocumentInUrl, readUrlParams, writeUrlParams, type Request } from './urlParams';

type Next = (error?: unknown) => void;

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: Next) => void;

export interface PersistedDocumentsOptions extends ReloadOptions {
  manifest: ManifestSource;
  /** Lets any text through. Without it, only listed documents reach the server. */
  allowArbitrary?: boolean;
  /** Answers an unknown id or unlisted text in our place. Calling `next()` lets the request through. */
  onQueryNotFound?(request: IncomingMessage, response: ServerResponse, next: Next): unknown;
}

/**
 * Connect and Express middleware that replaces ids with their stored text, and refuses everything else.
 *
 * @example app.use('/graphql', persistedDocuments({ manifest: './persisted.json' }), graphqlHandler)
 */
export function persistedDocuments({
  manifest,
  allowArbitrary,
  onQueryNotFound,
  ...reloading
}: PersistedDocumentsOptions): Middleware {
  // Only `true` opens it, so that the string "false" from an environment variable does not.
  const isStrict = allowArbitrary !== true;
  const allowList = new AllowList(new Releases(manifest, reloading), {
    allowsArbitrary: !isStrict,
    passesUnknownHashes: !onQueryNotFound,
  });

  async function handle(request: Request, response: ServerResponse, next: Next): Promise<void> {
    try {
      await rewrite(request, allowList, isStrict);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const isMiss = error.code === UNKNOWN_ID || error.code === UNLISTED_TEXT;
      return isMiss && onQueryNotFound
        ? void (await onQueryNotFound(request, response, next))
        : refuse(request, response, error);
    }
    next();
  }
  // `next` with nothing, or with a word such as "route", would let the request through.
  return (request, response, next) =>
    void handle(request, response, next).catch((error: unknown) =>
      next(error instanceof Error ? error : new Error(String(error))),
    );
}

/** The interface of generic-persistgraphql. As there, a miss goes through unless `onQueryNotFound` is given. */
export function middleware(
  app: { use(url: string, handler: Middleware): unknown },
  {
    url,
    mappingFile,
    onQueryNotFound,
  }: { url: string; mappingFile: string } & Pick<PersistedDocumentsOptions, 'onQueryNotFound'>,
): void {
  const letThrough = (_request: unknown, _response: unknown, next: Next) => next();
  app.use(
    url,
    persistedDocuments({
      manifest: mappingFile,
      allowArbitrary: !onQueryNotFound,
      onQueryNotFound: onQueryNotFound ?? letThrough,
    }),
  );
}

async function rewrite(request: Request, allowList: AllowList, isStrict: boolean): Promise<void> {
  const { method } = request;
  if (isStrict) assertPlainAddress(request);
  if (method === 'POST') return rewritePost(request, allowList, isStrict);
  if (isStrict && method !== 'GET' && method !== 'HEAD' && method !== 'OPTIONS') {
    throw badRequest('Use GET or POST.', 405, { Allow: 'GET, POST' });
  }
  if (isStrict && hasBody(request)) throw badRequest(`A ${method} request must have no body.`);

  if (method === 'GET' || method === 'HEAD') {
    // Apollo Server insists on a body even here, and there may be no parser in front to set one.
    request.body ??= {};
    // With no GraphQL parameters, it is for a landing page or a health check.
    const params = readUrlParams(request);
    if (params) writeUrlParams(request, allowList.admit(params, { isReadOnly: true }));
  } else if (isStrict) {
    // A CORS preflight repeats the URL of the real request, and has no use for its parameters.
    writeUrlParams(request, {});
  }
}

async function rewritePost(request: Request, allowList: AllowList, isStrict: boolean): Promise<void> {
  if (isStrict && hasDocumentInUrl(request)) {
    throw badRequest('A POST must have its document id in the body, not in the URL.');
  }
  const isUpload =
    isParsedUpload(request) && (isStrict || [request.body].flat().every((each) => idOf(each as Params) !== undefined));
  if (!isJsonRequest(request) && !isUpload) {
    if (isStrict) {
      throw badRequest('The body must be application/json, or an upload that a parser in front has read.', 415);
    }
    return;
  }
  const body = await readBody(request);
  // The stream is spent, so `onQueryNotFound` and whatever follows it need the body here.
  writeBody(request, body);
  if (Array.isArray(body) && body.length === 0) throw badRequest('A batch must not be empty.');
  const admit = (params: unknown) => allowList.admit(params, { isReadOnly: false });
  writeBody(request, Array.isArray(body) ? body.map(admit) : admit(body));
}
