import type { types as t } from '@babel/core';
import type { Definition } from '../../document/Definition';
import { isOmissible } from '../../document/plainNode';
import { array, json, jsonProperties, object, property, pureCall, string } from '../nodes';
import { bodyOf, withExtras, type Output, type OutputContext } from './Output';

/** An object literal. With references, a literal for each run of own definitions, merged by a helper in the module. */
export const ast: Output = (document, context) => {
  const { writer, settings, reference } = context;
  const [first, second] = document.parts;
  if (first?.kind === 'embedded' && !second) return documentLiteral(first.definitions, context, document.extras);

  const parts = document.parts.map((part) =>
    part.kind === 'embedded' ? documentLiteral(part.definitions, context) : reference(part.index),
  );
  const isUnproven = document.parts.some((part) => part.kind === 'reference' && part.holds !== 'document');
  const documents = isUnproven ? pureCall(writer.helper('toDocuments'), [array(parts)]) : array(parts);
  const merged = pureCall(writer.helper(settings.source ? 'mergeDocuments' : 'mergeDefinitions'), [documents]);
  return withExtras([merged], document, writer);
};

export function documentLiteral(
  definitions: readonly Definition[],
  { writer, settings }: Omit<OutputContext, 'reference'>,
  extras: object = {},
): t.Expression {
  return writer.placeholders.object(() => {
    const body = settings.source ? bodyOf(definitions, settings) : undefined;
    return [
      property('kind', string('Document')),
      property('definitions', array(definitions.map(({ node }) => nodeLiteral(node)))),
      ...jsonProperties({
        loc: body === undefined ? undefined : { start: 0, end: body.length, source: { body } },
        ...extras,
      }),
    ];
  });
}

/** Half of all properties are a `kind`. They are the same everywhere and no plugin edits them, so they are shared. */
const kindProperties = new Map<unknown, t.ObjectProperty>();

function nodeLiteral(value: unknown): t.Expression {
  if (typeof value !== 'object' || value === null) return json(value);
  if (Array.isArray(value)) return array(value.map(nodeLiteral));
  const properties: t.ObjectProperty[] = [];
  for (const key in value) {
    const child = (value as Record<string, unknown>)[key];
    if (key === 'kind') properties.push(kindProperty(child));
    else if (!isOmissible(value, key, child)) properties.push(property(key, nodeLiteral(child)));
  }
  return object(properties);
}

function kindProperty(kind: unknown): t.ObjectProperty {
  if (!kindProperties.has(kind)) kindProperties.set(kind, property('kind', json(kind)));
  return kindProperties.get(kind)!;
}
