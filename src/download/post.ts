// By `node:http`, since `fetch` ignores the proxy variables on Node 20, and on 24 unless it is told not to.
import { request as requestHttp, type Agent, type IncomingMessage } from 'node:http';
import { request as requestHttps } from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import type * as HttpProxy from 'http-proxy-agent';
import type * as HttpsProxy from 'https-proxy-agent';
import type * as ProxyFromEnv from 'proxy-from-env';
import { messageOf } from '../diagnostics/problem';
import { MIB } from '../disk/FileCache';
import { count } from '../util/count';

const MAX_BYTES = 128 * MIB;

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

export async function post(
  server: Server,
  query: string,
  signal: AbortSignal,
): Promise<{ status: number; text: string }> {
  const { url, seconds } = server;
  const proxy = (require('proxy-from-env') as typeof ProxyFromEnv).getProxyForUrl(url.href);
  try {
    const response = await send(server, JSON.stringify({ query }), { signal, agent: agentFor(url, proxy, signal) });
    const { statusCode: status = 0, headers } = response;
    // A redirect would take the headers to a host that the user did not name.
    const target = status >= 300 && status < 400 && headers.location;
    if (!target) return { status, text: await textOf(response) };
    response.destroy();
    const address = URL.canParse(target, url.href) ? new URL(target, url).href : target;
    throw new ServerFault(`answered ${status}. If you trust the address that it leads to, give that`, address);
  } catch (error) {
    if (error instanceof ServerFault) throw error;
    if (signal.aborted) {
      throw new ServerFault(`did not answer within ${count(seconds, 'second')}. Raise --timeout if it is slow`);
    }
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EPROTO' || code === 'ERR_SSL_WRONG_VERSION_NUMBER') {
      throw new ServerFault('does not answer in HTTPS on that port', messageOf(error));
    }
    const fault = code === 'ECONNRESET' ? 'broke off the connection' : 'cannot be reached';
    throw new ServerFault(
      proxy ? `${fault} through the proxy that the environment names` : fault,
      messageOf(error) || code,
    );
  }
}

function agentFor({ protocol }: URL, proxy: string, signal: AbortSignal): Agent | false {
  if (!proxy) return false;
  if (!/^https?:/i.test(proxy) || !URL.canParse(proxy)) {
    throw new ServerFault('was not asked, since the proxy that the environment names is no HTTP proxy');
  }
  return protocol === 'https:'
    ? new (require('https-proxy-agent') as typeof HttpsProxy).HttpsProxyAgent(proxy, { signal })
    : new (require('http-proxy-agent') as typeof HttpProxy).HttpProxyAgent(proxy, { signal });
}

function send({ url, headers: given }: Server, body: string, options: { signal: AbortSignal; agent: Agent | false }) {
  const headers = new Headers({
    'content-type': 'application/json',
    accept: 'application/graphql-response+json, application/json',
    'accept-encoding': 'gzip',
    // GitHub refuses a request with none.
    'user-agent': 'graphql-precompile',
  });
  for (const [name] of given) headers.delete(name);
  for (const [name, value] of given) headers.append(name, value);
  const request = url.protocol === 'https:' ? requestHttps : requestHttp;
  return new Promise<IncomingMessage>((resolve, reject) => {
    request(url, { ...options, method: 'POST', headers: Object.fromEntries(headers) }, resolve)
      .on('error', reject)
      .end(body);
  });
}

async function textOf(response: IncomingMessage): Promise<string> {
  const encoding = response.headers['content-encoding'] ?? '';
  const decoder =
    encoding === 'br' ? createBrotliDecompress() : /gzip|deflate/.test(encoding) ? createUnzip() : undefined;
  // An error reaches the loop below.
  const stream: Readable = decoder ? pipeline(response, decoder, () => {}) : response;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BYTES) throw new ServerFault(`gave an answer of over ${MAX_BYTES / MIB} MiB`);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}
