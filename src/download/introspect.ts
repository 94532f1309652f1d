import type { IntrospectionQuery } from 'graphql';
import { getIntrospectionQuery } from 'graphql/utilities';
import { isRecord } from '../util/isRecord';
import { post, ServerFault, type Server } from './post';

/** The parts of the query that older servers lack: how their error would name each, and what the schema then lacks. */
const LATER_PARTS = [
  { option: 'oneOf', word: /isOneOf/, about: '@oneOf' },
  { option: 'specifiedByUrl', word: /specifiedByURL/i, about: '@specifiedBy' },
  { option: 'directiveIsRepeatable', word: /isRepeatable/, about: 'repeatable directives' },
  { option: 'schemaDescription', word: /^(?=.*\bdescription\b).*__Schema\b/s, about: "the schema's own description" },
  {
    option: 'inputValueDeprecation',
    word: /includeDeprecated|isDeprecated|deprecationReason/,
    about: 'deprecated arguments and input fields',
  },
];

export interface Introspected {
  readonly introspection: IntrospectionQuery;
  /** What the server has said that it cannot tell. */
  readonly lacking: readonly string[];
}

/** Asks for all that introspection can tell, and then for less if the server names what it lacks. */
export async function introspect(server: Server, { basic }: { basic?: boolean }): Promise<Introspected> {
  const signal = AbortSignal.timeout(Math.ceil(server.seconds * 1000));
  const wanted = basic ? [] : LATER_PARTS;
  for (let parts = wanted; ;) {
    const query = getIntrospectionQuery(Object.fromEntries(parts.map(({ option }) => [option, true])));
    const { status, text } = await post(server, query, signal);
    const { data, errors } = parseAnswer(text);
    // With errors beside it, a schema may lack any part.
    if (isRecord(data) && isRecord(data.__schema) && errors.length === 0) {
      checkRootType(data.__schema);
      const lacking = wanted.filter((part) => !parts.includes(part)).map(({ about }) => about);
      return { introspection: data as unknown as IntrospectionQuery, lacking };
    }
    const known = parts.filter(({ word }) => !errors.some((message) => word.test(message)));
    if (known.length === parts.length) throw refusal(status, [...new Set(errors)].join(' '), text, basic);
    parts = known;
  }
}

function checkRootType({ types, queryType }: Record<string, unknown>): void {
  if (!Array.isArray(types) || types.length === 0) {
    throw new ServerFault('gave no schema, since its answer lists no types');
  }
  const isRoot = (type: unknown) => isRecord(type) && isRecord(queryType) && type.name === queryType.name;
  if (!types.some(isRoot)) throw new ServerFault('gave no schema, since its answer has no root type');
}

function parseAnswer(text: string): { data?: unknown; errors: string[] } {
  const textOf = (error: unknown) =>
    [error, isRecord(error) && error.message].find((each) => typeof each === 'string') ?? 'An error with no message.';
  try {
    const { data, errors } = JSON.parse(text) as { data?: unknown; errors?: unknown };
    return { data, errors: [errors ?? []].flat().map(textOf) };
  } catch {
    return { errors: [] };
  }
}

function refusal(status: number, reason: string, body: string, isBasic = false): ServerFault {
  const isPage = /^\s*</.test(body);
  const quote = reason || (isPage ? '' : plainMessageIn(body));
  if (status === 401 || status === 403) {
    return new ServerFault(`answered ${status}, so a --header may be missing or wrong`, quote);
  }
  if (status === 407) {
    return new ServerFault('was not asked, since the proxy wants the right name and password in its URL');
  }
  const advice = isBasic || status >= 500 ? '' : '. If the server is old, --basic may help. It said';
  if (reason) return new ServerFault(`answered ${status} and refused introspection${advice}`, reason);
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
