import { isRecord } from '../util/isRecord';
import { assertShallow } from './depth';
import { badRequest } from './Refusal';
import type { Request } from './urlParams';

const MAX_BODY_BYTES = 1024 * 1024;

export function hasBody({ headers }: Request): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length'] ?? 0) > 0;
}

export function isJsonRequest({ headers }: Request): boolean {
  return /^application\/(?:graphql\+)?json\s*(?:;[^,]*)?$/i.test(headers['content-type'] ?? '');
}

/** Whether a parser such as graphql-upload has made operations of a multipart body. */
export function isParsedUpload(request: Request): boolean {
  const operations = [request.body].flat();
  return (
    /^multipart\/form-data\b/i.test(request.headers['content-type'] ?? '') &&
    isParsed(request) &&
    operations.every((each) => isRecord(each) && !Buffer.isBuffer(each))
  );
}

/** Express 4's parsers leave an empty object behind when the body is not theirs. */
function isParsed({ body }: Request): boolean {
  return body !== undefined && !(isRecord(body) && Object.keys(body).length === 0);
}

/** What a body parser made of the request, or with no parser in front, the request's own JSON. */
export async function readBody(request: Request): Promise<unknown> {
  const isRead = isParsed(request) || !request.readable;
  const encoding = request.headers['content-encoding'] ?? 'identity';
  if (!isRead && encoding.toLowerCase() !== 'identity') {
    throw badRequest('The body is compressed (Content-Encoding). Put a body parser in front to allow that.', 415);
  }
  const body = isRead ? request.body : await readStream(request);
  return assertShallow(typeof body === 'string' || Buffer.isBuffer(body) ? parseJson(body.toString()) : body);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw badRequest('The body is not valid JSON.');
  }
}

/** Leaves `body` as the only body that a later handler can find. */
export function writeBody(request: Request, body: unknown): void {
  request.body = body;
  request._body = true;
  if (request.rawBody !== undefined) request.rawBody = Buffer.from(JSON.stringify(body) ?? '');
  // An upload's files are still on their way. It keeps its type too, on which a server's check against CSRF relies.
  if (!isJsonRequest(request)) return;
  request.headers['content-type'] = 'application/json';
  request.resume?.();
}

function readStream(request: Request): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer | string) => {
      size += Buffer.byteLength(chunk);
      if (size <= MAX_BODY_BYTES) chunks.push(Buffer.from(chunk));
      else {
        reject(
          badRequest('The body is over 1 MiB. Put a body parser in front to allow more.', 413, { Connection: 'close' }),
        );
      }
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(badRequest('The body could not be read.')));
  });
}
