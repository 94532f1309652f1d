import { isRecord } from '../disk/json';
import { badRequest } from './Refusal';
import type { Request } from './urlParams';

const MAX_BODY_BYTES = 1024 * 1024;

export function hasBody({ headers }: Request): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length'] ?? 0) > 0;
}

export function isJsonRequest({ headers }: Request): boolean {
  return /^application\/(?:graphql\+)?json\s*(?:;[^,]*)?$/i.test(headers['content-type'] ?? '');
}

/** What a body parser made of the request, or with no parser in front, the request's own JSON. */
export async function readBody(request: Request): Promise<unknown> {
  // Express 4's parsers leave an empty object behind when the body is not theirs.
  const isParsed = request.body !== undefined && !(isRecord(request.body) && Object.keys(request.body).length === 0);
  const body = isParsed || !request.readable ? request.body : await readStream(request);
  if (typeof body !== 'string' && !Buffer.isBuffer(body)) return body;
  try {
    return JSON.parse(body.toString().replace(/^\uFEFF/, ''));
  } catch {
    throw badRequest('The body is not valid JSON.');
  }
}

/** Leaves `body` as the only body that a later handler can find. */
export function writeBody(request: Request, body: unknown): void {
  request.body = body;
  request._body = true;
  request.headers['content-type'] = 'application/json';
  if (request.rawBody !== undefined) request.rawBody = Buffer.from(JSON.stringify(body) ?? '');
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
