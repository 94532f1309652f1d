import type { types as t } from '@babel/core';
import type { TagResult } from '../compile/compileSite';
import { canRepeat } from '../javascript/syntax';
import type { Settings } from '../options/settings';
import { emitDocument, isEmittedAsObject } from './emitDocument';
import type { ModuleWriter } from './ModuleWriter';
import { array, identifier, object, onFirstUse, pureCall, returning } from './nodes';

/** `values` are the tag's interpolations. Those that are needed are evaluated where and when they were before. */
export function emitTag(
  { site, document }: TagResult,
  values: readonly t.Expression[],
  writer: ModuleWriter,
  settings: Settings,
): t.Expression {
  const emit = (reference: (index: number) => t.Expression) => emitDocument(document, { writer, settings, reference });
  if (!canRepeat(site.path) || !isEmittedAsObject(document, settings)) return emit((index) => values[index]!);

  // Clients key their caches by identity, so a tag that runs again must give the same object, as graphql-tag's does.
  const used: number[] = [];
  const parameter = (index: number) => `value${index}`;
  const expression = emit((index) => {
    used.push(index);
    return identifier(parameter(index));
  });
  if (used.length === 0) return onFirstUse(writer.variable('Document'), expression);
  used.sort((a, b) => a - b);
  return pureCall(writer.helper('rememberDocument'), [
    onFirstUse(writer.variable('Memo'), object([])),
    array(used.map((index) => values[index]!)),
    returning(used.map(parameter), expression),
  ]);
}
