import { unescape } from 'node:querystring';
import { isExecutableDefinitionNode, parse } from 'graphql/language';
import { CompileError, messageOf } from '../diagnostics/problem';
import { pathFrom } from '../disk/paths';
import { writeIfChanged } from '../disk/write';
import { anyOf } from '../util/anyOf';
import { readScriptText } from '../javascript/parseScript';
import { EXIT, UsageError, type Command } from './Command';
import { introspect, ServerFault, type Server } from '../download/introspect';
import { shortPath, showStatus } from './report';

const DEFAULT_SECONDS = 30;

export const schema: Command = {
  summary: "Download a server's schema as SDL.",
  operands: 'URL',
  flags: {
    out: { argument: 'FILE', description: 'Where to write it. Required.' },
    header: { argument: '"NAME: VALUE"', isRepeatable: true, description: 'A header to send. Give it once for each.' },
    timeout: { argument: 'SECONDS', description: `How long to wait in all. Default: ${DEFAULT_SECONDS}.` },
  },

  run({ cwd, globs: operands }, { out, header = [], timeout = DEFAULT_SECONDS }) {
    // No message repeats an argument, since a header that lacks its quotes leaves its value among them.
    const [address = ''] = operands;
    if (operands.length !== 1 || !/^https?:\/\//i.test(address) || !URL.canParse(address)) {
      throw new UsageError('One URL that starts with http:// or https:// is required. Put each header in quotes.');
    }
    if (typeof out !== 'string' || !out) throw new UsageError('--out FILE is required.');
    if (out.endsWith('.json')) throw new UsageError('The schema is written as SDL, so --out cannot end in .json.');
    const seconds = Number(timeout);
    if (!(seconds > 0 && seconds <= 86_400)) {
      throw new UsageError('--timeout must be a number of seconds above 0, and a day at most.');
    }

    const file = pathFrom(cwd, out);
    if (holdsDocuments(file)) {
      throw new UsageError('--out names a file of operations or fragments, which would be lost.');
    }

    const url = new URL(address);
    const headers = (header as string[]).map(parseHeader);
    const secrets = [...headers.map(([, value]) => value), url.password, ...url.searchParams.values()];
    // `fetch` refuses these in a URL.
    if (url.username) {
      const pair = [url.username, url.password].map((each) => unescape(each)).join(':');
      const token = Buffer.from(pair).toString('base64');
      headers.push(['authorization', `Basic ${token}`]);
      secrets.push(token, unescape(url.password));
      url.username = url.password = '';
    }
    return download({ url, headers, seconds }, file, secrets);
  },
};

async function download(server: Server, out: string, secrets: readonly string[]): Promise<number> {
  try {
    showStatus(`Asking ${server.url.origin}`);
    const isNew = writeIfChanged(out, await introspect(server).finally(() => showStatus('')));
    console.log(isNew ? `Wrote ${shortPath(out)}.` : `${shortPath(out)} is up to date.`);
    return EXIT.fine;
  } catch (error) {
    const { origin, pathname } = server.url;
    const cause =
      error instanceof CompileError
        ? error.message
        : `${origin}${pathname} ${explain(error, (text) => without(secrets, text))}`;
    console.error(`${cause}\n${shortPath(out)} was not written.`);
    return EXIT.problems;
  }
}

function holdsDocuments(file: string): boolean {
  try {
    return parse(readScriptText(file)).definitions.some(isExecutableDefinitionNode);
  } catch {
    return false;
  }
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
function without(secrets: readonly string[], text: string): string {
  const words = secrets
    .flatMap((secret) => [secret, ...secret.split(/[\s;,=]+/).filter((word) => word.length > 3)])
    .filter(Boolean);
  const spellings = words.flatMap((word) => [word, encodeURIComponent(word)]).sort((a, b) => b.length - a.length);
  const hidden = spellings.length > 0 ? text.replace(new RegExp(anyOf(spellings), 'gi'), '***') : text;
  return hidden.replace(/\p{Cc}+/gu, ' ');
}
