import { parse } from '@0no-co/graphql.web';
import { addEmptyLists } from './emptyLists.js';
import { copyDocument, dropRepeats, joinSources, mergeWithoutSource } from './helpers.js';
import type { Marked, RuntimeDocument, RuntimeLocation } from './types.js';

export type LazyPart = string | RuntimeDocument | readonly LazyPart[];
type Piece = string | RuntimeDocument;
type Read = (piece: Piece) => RuntimeDocument;

/** A document that is parsed and merged on first use. Generated code calls this. */
export function lazy(...parts: LazyPart[]): RuntimeDocument {
  (arguments as Marked).gqlParts = parts.length;
  return deferDocument(() => parts, true, readWithLists);
}

/** The same as `lazy`, with no `loc`. */
export function lazyWithoutSource(...parts: LazyPart[]): RuntimeDocument {
  (arguments as Marked).gqlParts = parts.length;
  return deferDocument(() => parts, false, readWithLists);
}

/** The same as `lazy`, with no empty lists. */
export function sparse(...parts: LazyPart[]): RuntimeDocument {
  (arguments as Marked).gqlParts = parts.length;
  return deferDocument(() => parts, true, read);
}

export function sparseWithoutSource(...parts: LazyPart[]): RuntimeDocument {
  (arguments as Marked).gqlParts = parts.length;
  return deferDocument(() => parts, false, read);
}

/** A document that shares no node with `part`. */
export function copied(part: LazyPart): RuntimeDocument {
  (arguments as Marked).gqlParts = 1;
  return deferDocument(
    () => [part],
    true,
    (piece) => copyDocument(readWithLists(piece)),
  );
}

/** Under test, a mock may put text where a document was, or empty the document's arrays. graphql-tag takes both. */
export function fromMock(value: LazyPart): LazyPart {
  if (Array.isArray(value)) return value.map(fromMock);
  if (typeof value === 'string') return lazy(value);
  const { definitions, loc } = value as RuntimeDocument;
  return (!definitions || definitions.length === 0) && loc ? lazy(loc.source.body) : value;
}

export function deferDocument(
  getParts: () => readonly LazyPart[],
  hasSource: boolean,
  readPiece: Read,
): RuntimeDocument {
  const document = { kind: 'Document' } as RuntimeDocument;
  defineLazily(document, 'definitions', () => mergeWithoutSource(flatten(getParts()).map(readPiece)).definitions);
  if (hasSource) defineLazily(document, 'loc', () => locate(flatten(getParts())));
  return document;
}

function defineLazily(target: object, key: string, compute: () => unknown): void {
  let value: unknown;
  Object.defineProperty(target, key, {
    configurable: true,
    enumerable: true,
    get: () => value || (value = compute()),
    // graphql's `visit` copies this descriptor to a new object and assigns there, so `this` is not always `target`.
    set(this: object, assigned: unknown) {
      Object.defineProperty(this, key, { value: assigned, configurable: true, enumerable: true, writable: true });
    },
  });
}

function flatten(part: LazyPart, pieces: Piece[] = []): Piece[] {
  if (Array.isArray(part)) part.forEach((item: LazyPart) => flatten(item, pieces));
  else pieces.push(part as Piece);
  return pieces;
}

export function read(piece: Piece): RuntimeDocument {
  if (typeof piece !== 'string') return piece;
  const isBlank = !/^[ \t,]*[^\s,#]/m.test(piece);
  return (isBlank ? { kind: 'Document', definitions: [] } : parse(piece, { noLocation: true })) as RuntimeDocument;
}

export function readWithLists(piece: Piece): RuntimeDocument {
  const document = read(piece);
  if (document !== piece) document.definitions.forEach(addEmptyLists);
  return document;
}

function locate(pieces: readonly Piece[]): RuntimeLocation | undefined {
  const sources: string[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string') sources.push(piece);
    else if (piece.loc && piece.loc.source) sources.push(piece.loc.source.body);
    else return undefined;
  }
  const body = dropRepeats(joinSources(sources));
  return {
    start: 0,
    end: body.length,
    source: { body, name: 'GraphQL request', locationOffset: { line: 1, column: 1 } },
  };
}
