import { parse } from 'graphql/language';
import { stripIgnoredCharacters } from 'graphql/utilities';
import { ANY_SYNTAX, parseOptions } from '../document/parse';
import { isDocumentId, isOperationText } from '../persist/manifest';
import { isRecord } from '../util/isRecord';
import { memoize } from '../util/memoize';
import { sha256 } from '../util/sha256';
import { hashOf, idOf, lookUpIn } from './createLookup';
import { badRequest, unknownId, unlistedText } from './Refusal';
import type { Listed, Releases } from './Releases';

export type Params = Record<string, unknown>;

interface Policy {
  readonly allowsArbitrary: boolean;
  /** Whether a hash that we do not know is for the server's automatic persisted queries to answer. */
  readonly passesUnknownHashes: boolean;
}

/** Decides on the parameters of one operation. It keeps nothing about any request. */
export class AllowList {
  /** For each listed text that has been asked about, the names of its mutations. */
  private readonly mutations = memoize((_listed: Listed) => new Map<string, (string | undefined)[]>());

  constructor(
    private readonly releases: Releases,
    private readonly policy: Policy,
  ) {}

  /** The parameters to run, with the stored text in `query`. Throws a `Refusal`. */
  admit(params: unknown, { isReadOnly }: { isReadOnly: boolean }): Params {
    if (!isRecord(params)) throw badRequest('A GraphQL request must be a JSON object.');
    assertWellTyped(params);
    // One request is judged by one state of the manifests.
    const listed = this.releases.current;
    const stored = lookUpIn(listed, params);
    if (stored === undefined && this.isAutomaticPersistedQuery(params)) return params;
    const query = this.textFor(params, stored, listed);
    if (isReadOnly && this.isListedMutation(query, params.operationName, listed)) {
      throw badRequest('A mutation must be sent by POST.', 405, { Allow: 'POST' });
    }

    // Apollo Server would check a hash against the text, and ids need not be hashes of what a client sends.
    const { persistedQuery: _, ...extensions } = isRecord(params.extensions) ? params.extensions : {};
    // Beside a stored text, only known parameters go on, since a later plugin could act on another id.
    const isArbitrary = this.policy.allowsArbitrary && query === params.query;
    const { operationName, variables } = params;
    const others = isArbitrary ? params : { operationName, variables };
    const admitted = { ...others, query, extensions: Object.keys(extensions).length > 0 ? extensions : undefined };
    return Object.fromEntries(Object.entries(admitted).filter(([, value]) => value !== undefined));
  }

  private isAutomaticPersistedQuery(params: Params): boolean {
    const hash = hashOf(params);
    if (!this.policy.allowsArbitrary || typeof hash !== 'string') return false;
    if (isOperationText(params.query)) return sha256(params.query) === hash;
    return this.policy.passesUnknownHashes && idOf(params) === hash && /^[\da-f]{64}$/.test(hash);
  }

  private textFor(params: Params, stored: string | undefined, { texts }: Listed): string {
    const text = isOperationText(params.query) ? params.query : undefined;
    if (text === undefined) {
      if (stored === undefined) throw unknownId();
      return stored;
    }
    if (this.policy.allowsArbitrary) return text;
    if (stored === undefined ? !texts.has(text) : !isSameText(text, stored)) throw unlistedText();
    return stored ?? text;
  }

  private isListedMutation(text: string, operationName: unknown, listed: Listed): boolean {
    if (!listed.texts.has(text)) return false;
    const mutations = this.mutations(listed).get(text) ?? mutationsIn(text);
    this.mutations(listed).set(text, mutations);
    return mutations.some((name) => !operationName || name === undefined || name === operationName);
  }
}

function assertWellTyped(params: Params): void {
  for (const name of ['variables', 'extensions']) {
    if (!isRecord(params[name] ?? {})) throw badRequest(`"${name}" must be an object.`);
  }
  if (typeof (params.operationName ?? '') !== 'string') throw badRequest('"operationName" must be a string.');
  const id = idOf(params);
  const isWellTyped = [id, params.query || undefined].every((value) => value === undefined || isDocumentId(value));
  if (!isWellTyped) throw badRequest('An id must be a string or a number, and "query" a string.');
  if (id === undefined && !isOperationText(params.query)) throw badRequest('The request has no document id.');
}

function mutationsIn(text: string): (string | undefined)[] {
  try {
    return parse(text, { noLocation: true, ...parseOptions(ANY_SYNTAX) }).definitions.flatMap((node) =>
      node.kind === 'OperationDefinition' && node.operation === 'mutation' ? [node.name?.value] : [],
    );
  } catch {
    // The server may read syntax that our graphql does not, so only a text without the word is surely no mutation.
    return /\bmutation\b/.test(text) ? [undefined] : [];
  }
}

function isSameText(a: string, b: string): boolean {
  try {
    return a === b || stripIgnoredCharacters(a) === stripIgnoredCharacters(b);
  } catch {
    return false;
  }
}
