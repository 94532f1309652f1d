import { unescape } from 'node:querystring';
import { startOfFile } from '../diagnostics/place';
import { fail, messageOf } from '../diagnostics/problem';
import { UsageError } from '../diagnostics/UsageError';
import { pathFrom } from '../disk/paths';
import { isFile } from '../disk/stat';
import { writeIfChanged } from '../disk/write';
import { isOperationOrFragment, scanDefinitions } from '../document/scanDefinitions';
import { readScriptText } from '../javascript/parseScript';
import { resultOf } from '../project/CommandResult';
import type { CommandResult } from '../project/commandTypes';
import type { SourceScope } from '../project/scope';
import { anyOf } from '../util/anyOf';
import { introspect } from './introspect';
import { ServerFault } from './post';
import { printIntrospection } from './printIntrospection';

export const DEFAULT_SECONDS = 30;

export interface DownloadFlags {
  readonly url: string;
  readonly out: string;
  /** Each has the form `Name: value`. */
  readonly header?: readonly string[];
  /** In seconds. */
  readonly timeout?: number;
  readonly sort?: boolean;
  /** Asks only for what every server has. */
  readonly basic?: boolean;
}

/** Writes a server's schema to `out`, or leaves that file as it is. No message has a header's value in it. */
export async function downloadSchema(
  scope: Pick<SourceScope, 'cwd' | 'onProgress'>,
  flags: DownloadFlags,
): Promise<{ written: boolean } & CommandResult> {
  if (flags.out.endsWith('.json')) throw new UsageError('The schema is written as SDL, so --out cannot end in .json.');
  const file = pathFrom(scope.cwd, flags.out);
  const { server, secrets } = serverOf(flags);
  if (isFile(file) && scanDefinitions(readScriptText(file)).some(isOperationOrFragment)) {
    throw new UsageError('--out names a file of operations or fragments, which would be lost.');
  }
  const { origin, pathname } = server.url;
  scope.onProgress?.({ task: `Asking ${origin}` });
  const clean = (text: string) => withoutSecrets(secrets, text);
  const answer = await introspect(server, flags)
    .then(({ introspection, lacking }) => ({ ...printIntrospection(introspection, flags), lacking }))
    .catch((error: unknown) => ({ failure: explain(error, clean) }));
  return resultOf<{ written: boolean }>(scope, { written: false }, () => {
    const place = startOfFile(file);
    if ('failure' in answer) fail('download-failed', place, `${origin}${pathname} ${answer.failure}`);
    const { sdl, warnings, lacking } = answer;
    const message = `The server's introspection is an older one, so the schema lacks: ${lacking.join(', ')}.`;
    return {
      written: writeIfChanged(file, sdl),
      warnings: warnings.map((each) => ({ code: 'invalid-default', place, message: clean(each) })),
      notices: lacking.length > 0 ? [{ code: 'older-server', message }] : [],
    };
  });
}

function serverOf({ url: address, header = [], timeout: seconds = DEFAULT_SECONDS }: DownloadFlags) {
  if (!(seconds > 0 && seconds <= 86_400)) {
    throw new UsageError('--timeout must be a number of seconds above 0, and a day at most.');
  }
  const url = new URL(address);
  const headers = header.map(parseHeader);
  const secrets = [...headers.map(([, value]) => value), url.password, ...url.searchParams.values()];

  if (url.username) {
    const pair = [url.username, url.password].map((each) => unescape(each)).join(':');
    const token = Buffer.from(pair).toString('base64');
    headers.push(['authorization', `Basic ${token}`]);
    secrets.push(token, unescape(url.password));
    url.username = url.password = '';
  }
  return { server: { url, headers, seconds }, secrets };
}

function explain(error: unknown, clean: (text: string) => string): string {
  if (!(error instanceof ServerFault)) return `gave no schema: ${clean(messageOf(error))}`;
  return error.quote ? `${error.message}: ${clean(error.quote).replace(/(?<=^.{300}).+/, '…')}` : `${error.message}.`;
}

function parseHeader(text: string): [string, string] {
  const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):[ \t]*([\t -~\x80-\xFF]*?)\s*$/.exec(text) ?? [];
  if (!name) throw new UsageError('--header must have the form "Name: value", on one line and in Latin-1.');
  return [name, value!];
}

/** A server may repeat a token in its refusal, with or without its `Bearer`. */
function withoutSecrets(secrets: readonly string[], text: string): string {
  const words = secrets
    .flatMap((secret) => [secret, ...secret.split(/[\s;,=]+/).filter((word) => word.length > 3)])
    .filter(Boolean);
  const spellings = words.flatMap((word) => [word, encodeURIComponent(word)]).sort((a, b) => b.length - a.length);
  const hidden = spellings.length > 0 ? text.replace(new RegExp(anyOf(spellings), 'gi'), '***') : text;
  return hidden.replace(/\p{Cc}+/gu, ' ');
}
