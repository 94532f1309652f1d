import type { DefinitionNode, DocumentNode } from 'graphql';
import { fail, messageOf } from '../diagnostics/problem';
import { mergeDefinitions } from '../document/merge';
import { copyNode, isSameNode } from '../document/plainNode';
import { documentNode, nodesOf, sourceText } from '../document/print';
import { definitionsFromNodes } from '../document/rewrite';
import { embedded, embeddedDefinitions, type Part } from '../link/documents';
import type { Transform } from '../options/Options';
import type { Settings } from '../options/settings';
import { isRecord } from '../util/isRecord';
import type { FinalDocument } from './FinalDocument';

/** The hook sees what is embedded: the complete document, or under `onDynamic: "merge"` the tag's own text. */
export function runTransformHook(transform: Transform, document: FinalDocument, settings: Settings): FinalDocument {
  const given = embeddedDefinitions(document.parts);
  const body = sourceText(given, settings);
  const nodes = nodesOf(given);
  const ast = {
    ...documentNode(copyNode(nodes, { keepLocations: false })),
    loc: { start: 0, end: body.length, source: { body } },
  };

  let result: unknown;
  try {
    result = toJson(
      transform(body, ast as DocumentNode, { filename: document.place().file, documentId: document.persisted?.id }),
    );
  } catch (error) {
    fail('hook-failed', document.place(), `transform failed on this document: ${messageOf(error)}`);
  }
  if (result === undefined) return document;
  if (!isDocument(result)) return { ...document, replacement: { value: result } };

  const { kind: _kind, loc: _loc, definitions: returned, ...others } = result;
  const extras = { ...document.extras, ...others };
  if (isSameNode(nodes, returned)) return { ...document, extras };
  const definitions = mergeDefinitions(definitionsFromNodes(returned, document.place, 'transform'));
  return { ...document, extras, definitions, parts: withEmbedded(document.parts, embedded(definitions)) };
}

function isDocument(value: unknown): value is Record<string, unknown> & { definitions: DefinitionNode[] } {
  return (
    isRecord(value) && value.kind === 'Document' && Array.isArray(value.definitions) && value.definitions.length > 0
  );
}

function withEmbedded(parts: readonly Part[], replacement: Part): Part[] {
  const position = Math.max(
    0,
    parts.findIndex((part) => part.kind === 'embedded'),
  );
  return parts.filter((part): boolean => part.kind === 'reference').toSpliced(position, 0, replacement);
}

/** Refuses what `JSON.stringify` would silently drop or flatten. Positions on nodes mean nothing in a bundle. */
function toJson(value: unknown): unknown {
  if (value === undefined) return undefined;
  const text = JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    if (key === 'loc' && typeof this.kind === 'string' && this.kind !== 'Document') return undefined;
    const type = Object.prototype.toString.call(item).slice('[object '.length, -1);
    const isJson = /^(?:Object|Array|String|Boolean|Null|Undefined|Source)$/.test(type) || Number.isFinite(item);
    if (!isJson) throw new Error(`it must return JSON, not a ${type}${key && ` (at "${key}")`}.`);
    return item;
  });
  return JSON.parse(text);
}
