import type { types as t } from '@babel/core';
import type { Definition } from '../../document/Definition';
import { isUnproven } from '../../link/documents';
import { nodeLiteral } from '../nodeLiteral';
import { array, jsonProperties, property, pureCall } from '../nodes';
import { bodyOf, withExtras, type OutputWriter, type OutputContext } from './OutputWriter';

type LiteralContext = Omit<OutputContext, 'reference'>;

/** An object literal. With references, a literal for each run of own definitions, merged by a helper in the module. */
export const ast: OutputWriter = (document, context) => {
  const { writer, settings, reference } = context;
  const [first, second] = document.parts;
  if (first?.kind === 'embedded' && !second) return documentLiteral(first.definitions, context, document.extras);

  const parts = document.parts.map((part) =>
    part.kind === 'embedded' ? partLiteral(part.definitions, context) : reference(part.index),
  );
  const documents = document.parts.some(isUnproven)
    ? pureCall(writer.helper('toDocuments'), [array(parts)])
    : array(parts);
  const merged = pureCall(writer.helper(settings.source ? 'mergeDocuments' : 'mergeWithoutSource'), [documents]);
  return withExtras([merged], document, writer);
};

export function documentLiteral(
  definitions: readonly Definition[],
  context: LiteralContext,
  extras: object = {},
): t.Expression {
  return context.writer.placeholders.object(() => {
    const body = context.settings.source ? bodyOf(definitions, context.settings) : undefined;
    const loc = body === undefined ? undefined : { start: 0, end: body.length, source: { body } };
    return [
      ...jsonProperties({ kind: 'Document' }),
      definitionsProperty(definitions),
      ...jsonProperties({ loc, ...extras }),
    ];
  });
}

/** Just what the merging helpers read. */
function partLiteral(definitions: readonly Definition[], { writer, settings }: LiteralContext): t.Expression {
  return writer.placeholders.object(() => {
    const loc = settings.source ? { source: { body: bodyOf(definitions, settings) } } : undefined;
    return [definitionsProperty(definitions), ...jsonProperties({ loc })];
  });
}

function definitionsProperty(definitions: readonly Definition[]): t.ObjectProperty {
  return property('definitions', array(definitions.map(({ node }) => nodeLiteral(node))));
}
