import type { types as t } from '@babel/core';
import type { FinalDocument } from '../../compile/FinalDocument';
import type { Definition } from '../../document/Definition';
import { endsInWord } from '../../document/minify';
import { sourceText } from '../../document/print';
import { hasOpenSpreads } from '../../document/reachedFragments';
import type { ReferencePart } from '../../link/documents';
import type { Settings } from '../../options/settings';
import type { ModuleWriter } from '../ModuleWriter';
import { json, member, pureCall } from '../nodes';

export interface OutputContext {
  readonly writer: ModuleWriter;
  readonly settings: Settings;
  /** Set if the host may keep this code while a module that it refers to changes. */
  readonly mayGoStale?: boolean;
  /** The expression for the reference with this index. */
  readonly reference: (index: number) => t.Expression;
}

/** Turns a document into an expression that bundlers can drop when it is unused. */
export type OutputWriter = (document: FinalDocument, context: OutputContext) => t.Expression;

/** graphql-tag splices bodies together with nothing in between, so a stripped one must not end in a word. */
export function bodyOf(definitions: readonly Definition[], style: { strip: boolean }): string {
  const body = sourceText(definitions, style);
  return style.strip && endsInWord(body) ? `${body} ` : body;
}

/** Apollo's cache memoizes by selection set, so one may be shared only if its spreads mean the same everywhere. */
export function needsCopy({ holds, definitions }: ReferencePart, { gap, reading }: FinalDocument): boolean {
  // A dialect shares the nodes of what it lists, and relies on that.
  return holds !== 'text' && !reading && (gap !== undefined || hasOpenSpreads(definitions));
}

/** Adds `documentId` and the like to a document that is made at run time. The last of `sources` is the document. */
export function withExtras(
  sources: t.Expression[],
  { extras = {} }: FinalDocument,
  writer: ModuleWriter,
): t.Expression {
  if (Object.keys(extras).length === 0) return sources.at(-1)!;
  return pureCall(member(writer.global('Object'), 'assign'), [...sources, json(extras)]);
}
