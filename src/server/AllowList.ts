import { parse } from 'graphql/language';
import { stripIgnoredCharacters } from 'graphql/utilities';
import { isRecord } from '../disk/json';
import { isDocumentId, isOperationText } from '../persist/manifest';
import { entriesOf, idOf, lookupOver, type Lookup, type ManifestSource } from './createLookup';
import { badRequest, unknownId, unlistedText } from './Refusal';

export type Params = Record<string, unknown>;

/** Decides on the parameters of one operation. It keeps nothing about any request. */
export class AllowList {
  private readonly lookup: Lookup;
  /** Each listed text, and once it has been asked, whether it is a mutation. */
  private readonly texts: Map<string, boolean | undefined>;

  constructor(
    manifest: ManifestSource,
    private readonly allowsArbitrary: boolean,
  ) {
    const entries = entriesOf(manifest);
    this.lookup = lookupOver(entries);
    this.texts = new Map(entries.map(({ text }) => [text, undefined]));
  }

  /** The parameters to run, with the stored text in `query`. Throws a `Refusal`. */
  admit(params: unknown, { isReadOnly }: { isReadOnly: boolean }): Params {
    if (!isRecord(params)) throw badRequest('A GraphQL request must be a JSON object.');
    const query = this.textFor(params);
    if (isReadOnly && this.isListedMutation(query)) {
      throw badRequest('A mutation must be sent by POST.', 405, { Allow: 'POST' });
    }

    // Apollo Server would check a hash against the text, and ids need not be hashes of what a client sends.
    const { persistedQuery: _, ...extensions } = isRecord(params.extensions) ? params.extensions : {};
    // Beside a stored text, only known parameters go on, since a later plugin could act on another id.
    const isArbitrary = this.allowsArbitrary && query === params.query;
    const { operationName, variables } = params;
    const others = isArbitrary ? params : { operationName, variables };
    const admitted = { ...others, query, extensions: Object.keys(extensions).length > 0 ? extensions : undefined };
    return Object.fromEntries(Object.entries(admitted).filter(([, value]) => value !== undefined));
  }

  private textFor(params: Params): string {
    for (const name of ['variables', 'extensions']) {
      if (!isRecord(params[name] ?? {})) throw badRequest(`"${name}" must be an object.`);
    }
    if (typeof (params.operationName ?? '') !== 'string') throw badRequest('"operationName" must be a string.');
    const id = idOf(params);
    const text = isOperationText(params.query) ? params.query : undefined;
    const isWellTyped = [id, params.query || undefined].every((value) => value === undefined || isDocumentId(value));
    if (!isWellTyped) throw badRequest('An id must be a string or a number, and "query" a string.');
    if (id === undefined && text === undefined) throw badRequest('The request has no document id.');

    const stored = this.lookup(id);
    if (text === undefined) {
      if (stored === undefined) throw unknownId();
      return stored;
    }
    if (this.allowsArbitrary) return text;
    if (stored === undefined ? !this.texts.has(text) : !isSameText(text, stored)) throw unlistedText();
    return stored ?? text;
  }

  private isListedMutation(text: string): boolean {
    if (!this.texts.has(text)) return false;
    const isMutation =
      this.texts.get(text) ??
      parse(text, { noLocation: true, allowLegacyFragmentVariables: true }).definitions.some(
        (node) => node.kind === 'OperationDefinition' && node.operation === 'mutation',
      );
    this.texts.set(text, isMutation);
    return isMutation;
  }
}

function isSameText(a: string, b: string): boolean {
  try {
    return a === b || stripIgnoredCharacters(a) === stripIgnoredCharacters(b);
  } catch {
    return false;
  }
}
