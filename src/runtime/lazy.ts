import { parse } from '@0no-co/graphql.web';
import { joinSources, mergeWithoutSource } from './helpers.js';
import type { RuntimeDocument, RuntimeLocation } from './types.js';

export type LazyPart = string | RuntimeDocument | readonly LazyPart[];
type Piece = string | RuntimeDocument;

/** A document that is parsed and merged on first use. Generated code calls this. */
export function lazy(...parts: LazyPart[]): RuntimeDocument {
  return deferDocument(() => parts, true);
}

/** The same as `lazy`, with no `loc`. */
export function lazyWithoutSource(...parts: LazyPart[]): RuntimeDocument {
  return deferDocument(() => parts, false);
}

export function deferDocument(getParts: () => readonly LazyPart[], hasSource: boolean): RuntimeDocument {
  const document = { kind: 'Document' } as RuntimeDocument;
  defineLazily(document, 'definitions', () => mergeWithoutSource(flatten(getParts()).map(toDocument)).definitions);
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

function toDocument(piece: Piece): RuntimeDocument {
  return typeof piece === 'string' ? (parse(piece, { noLocation: true }) as RuntimeDocument) : piece;
}

function locate(pieces: readonly Piece[]): RuntimeLocation | undefined {
  const sources: string[] = [];
  for (const piece of pieces) {
    if (typeof piece === 'string') sources.push(piece);
    else if (piece.loc && piece.loc.source) sources.push(piece.loc.source.body);
    else return undefined;
  }
  const body = joinSources(sources);
  return { start: 0, end: body.length, source: { body } };
}
