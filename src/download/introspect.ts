import type { IntrospectionQuery } from 'graphql';
import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql/utilities';
import { messageOf } from '../diagnostics/problem';
import { count } from '../util/count';
import { isRecord } from '../util/isRecord';

export interface Server {
  readonly url: URL;
  readonly headers: readonly [string, string][];
  readonly seconds: number;
}

/** What went wrong, as the end of a sentence about the URL. `quote` is the server's text, and may hold a secret. */
export class ServerFault extends Error {
  constructor(
    message: string,
    readonly quote?: string,
  ) {
    super(message);
  }
}

/** The parts of the query that older servers lack, each with the word by which their error would name it. */
const LATER_PARTS = {
  oneOf: /isOneOf/,
  specifiedByUrl: /specifiedByURL/i,
  directiveIsRepeatable: /isRepeatable/,
  schemaDescription: /description/,
  inputValueDeprecation: /includeDeprecated|isDeprecated|deprecationReason/,
};

/** The server's schema as SDL. It asks for all that introspection can tell, and then for less. */
export async function introspect(server: Server): Promise<string> {
  const signal = AbortSignal.timeout(Math.ceil(server.seconds * 1000));
  let parts = Object.entries(LATER_PARTS);
  for (;;) {
    const query = getIntrospectionQuery(Object.fromEntries(parts.map(([name]) => [name, true])));
    const { status, text } = await post(server, query, signal);
    const { data, errors } = parseAnswer(text);
    // With errors beside it, a schema may lack any part.
    if (isRecord(data) && isRecord(data.__schema) && errors.length === 0) {
      if (!data.__schema.types) throw new ServerFault('gave no schema, since its answer lists no types');
      return `${printSchema(buildClientSchema(data as unknown as IntrospectionQuery, { assumeValid: true })).trimEnd()}\n`;
    }
    const reason = [...new Set(errors)].join(' ');
    const isAboutQuery = [200, 400, 422, 500].includes(status);
    if (!isAboutQuery || parts.length === 0) throw refusal(status, reason, text);
    const known = parts.filter(([, word]) => !word.test(reason));
    parts = known.length < parts.length ? known : [];
  }
}

async function post({ url, headers: given, seconds }: Server, query: string, signal: AbortSignal) {
  const headers = new Headers({
    'content-type': 'application/json',
    accept: 'application/graphql-response+json, application/json',
  });
  for (const [name] of given) headers.delete(name);
  for (const [name, value] of given) headers.append(name, value);
  try {
    // A redirect would take the headers to a host that the user did not name.
    const response = await fetch(url, {
      method: 'POST',
      headers,
      body: JSON.stringify({ query }),
      signal,
      redirect: 'manual',
    });
    const { status } = response;
    const target = status >= 300 && status < 400 && response.headers.get('location');
    if (target) {
      const address = URL.canParse(target, url.href) ? new URL(target, url).href : target;
      throw new ServerFault(`answered ${status}. If you trust the address that it leads to, give that`, address);
    }
    return { status, text: await response.text() };
  } catch (error) {
    if (error instanceof ServerFault) throw error;
    if (signal.aborted) {
      throw new ServerFault(`did not answer within ${count(seconds, 'second')}. Raise --timeout if it is slow`);
    }
    const { cause } = error as { cause?: NodeJS.ErrnoException };
    if (cause?.code === 'ERR_SSL_WRONG_VERSION_NUMBER') throw new ServerFault('does not answer in HTTPS on that port');
    const isCut = cause?.code === 'UND_ERR_SOCKET' || cause?.code === 'ECONNRESET';
    throw new ServerFault(
      isCut ? 'broke off the connection' : 'cannot be reached',
      cause?.message || cause?.code || messageOf(error),
    );
  }
}

function parseAnswer(text: string): { data?: unknown; errors: string[] } {
  try {
    const { data, errors } = JSON.parse(text) as { data?: unknown; errors?: unknown };
    return { data, errors: Array.isArray(errors) ? errors.map(messageOf) : [] };
  } catch {
    return { errors: [] };
  }
}

function refusal(status: number, reason: string, body: string): ServerFault {
  const isPage = /^\s*</.test(body);
  const quote = reason || (isPage ? '' : plainMessageIn(body));
  if (status === 401 || status === 403) {
    return new ServerFault(`answered ${status}, so a --header may be missing or wrong`, quote);
  }
  if (reason) return new ServerFault(`answered ${status} and refused introspection`, reason);
  const hint = isPage ? ' but with a page. See that the path is that of the API, and that it needs no login' : '';
  return new ServerFault(`answered ${status}, and not with GraphQL${hint}`, quote);
}

/** Raw JSON is never quoted, since its escapes would hide a secret from the search for it. */
function plainMessageIn(body: string): string {
  try {
    const { message, error } = JSON.parse(body) as Record<string, unknown>;
    return [message, error].find((each) => typeof each === 'string') ?? '';
  } catch {
    return /^\s*[[{"]/.test(body) ? '' : body.trim();
  }
}
