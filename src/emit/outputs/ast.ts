import type { types as t } from '@babel/core';
import type { FinalDocument } from '../../compile/FinalDocument';
import type { Definition } from '../../document/Definition';
import { isUnproven } from '../../link/documents';
import { definitionsLiteral, printedLiteral } from '../nodeLiteral';
import { array, jsonProperties, member, property, pureCall } from '../nodes';
import { bodyOf, needsCopy, withExtras, type OutputWriter, type OutputContext } from './OutputWriter';

type LiteralContext = Omit<OutputContext, 'reference'>;

/** graphql reads these when it prints an error about the document. */
const SOURCE_ORIGIN = { name: 'GraphQL request', locationOffset: { line: 1, column: 1 } };

/** An object literal. With references, a literal for each run of own definitions, merged by a helper in the module. */
export const ast: OutputWriter = (document, context) => {
  const { writer, settings, reference } = context;
  const [first, second] = document.parts;
  if (first?.kind === 'embedded' && !second) return documentLiteral(first.definitions, context, document.extras);

  const toDocuments = (value: t.Expression) => pureCall(writer.helper('toDocuments'), [value]);
  const parts = document.parts.map((part) => {
    if (part.kind === 'embedded') return partLiteral(part.definitions, context);
    const value = reference(part.index);
    if (!needsCopy(part, document)) return value;
    const copy = writer.helper('copyDocument');
    return isUnproven(part) ? pureCall(member(toDocuments(value), 'map'), [copy]) : pureCall(copy, [value]);
  });
  const documents = document.parts.some(isUnproven) ? toDocuments(array(parts)) : array(parts);
  const tidy = () => (context.mayGoStale || mayRepeat(document) ? [writer.helper('dropRepeats')] : []);
  const merged = settings.source
    ? pureCall(writer.helper('mergeDocuments'), [documents, ...tidy()])
    : pureCall(writer.helper('mergeWithoutSource'), [documents]);
  return withExtras([merged], document, writer);
};

/** Dropping a repeated fragment from the text takes more code than all the rest of a merge, and few documents need it. */
function mayRepeat({ parts, definitions, gap }: FinalDocument): boolean {
  const count = parts.reduce((sum, part) => sum + part.definitions.length, 0);
  return (
    gap !== undefined || count > definitions.length || parts.some((part) => part.kind === 'reference' && part.isForeign)
  );
}

export function documentLiteral(
  definitions: readonly Definition[],
  context: LiteralContext,
  extras: object = {},
): t.Expression {
  return context.writer.literal((asText) => {
    const body = context.settings.source ? bodyOf(definitions, context.settings) : undefined;
    const loc = body === undefined ? undefined : { start: 0, end: body.length, source: { body, ...SOURCE_ORIGIN } };
    return [
      ...jsonProperties({ kind: 'Document' }),
      definitionsProperty(definitions, context, asText),
      ...jsonProperties({ loc, ...extras }),
    ];
  });
}

/** Just what the merging helpers read. */
function partLiteral(definitions: readonly Definition[], context: LiteralContext): t.Expression {
  const { writer, settings } = context;
  return writer.literal((asText) => {
    const loc = settings.source ? { source: { body: bodyOf(definitions, settings) } } : undefined;
    return [definitionsProperty(definitions, context, asText), ...jsonProperties({ loc })];
  });
}

function definitionsProperty(
  definitions: readonly Definition[],
  { settings, writer }: LiteralContext,
  asText: boolean,
): t.ObjectProperty {
  return property('definitions', (asText ? printedLiteral : definitionsLiteral)(definitions, settings, writer));
}
