import type { types as t } from '@babel/core';
import type { TagResult } from '../compile/compileSite';
import type { Script } from '../javascript/Script';
import { canRepeat } from '../javascript/syntax';
import type { Settings } from '../options/settings';
import { emitDocument, isEmittedAsObject } from './emitDocument';
import type { ModuleWriter } from './ModuleWriter';
import { array, identifier, object, onFirstUse, pureCall, returning } from './nodes';

export interface TagContext {
  readonly writer: ModuleWriter;
  readonly settings: Settings;
  /** Set under a test runner, where an import may have been mocked. */
  readonly expectsMocks?: boolean;
  readonly mayGoStale?: boolean;
  /** Set if a dev server runs the module again on a hot update, and gives it `import.meta.hot`. */
  readonly hasHotUpdates?: boolean;
}

/** `values` are the tag's interpolations. Those that are needed are evaluated where and when they were before. */
export function emitTag(
  { site, document }: TagResult,
  values: readonly t.Expression[],
  context: TagContext,
): t.Expression {
  const { writer, settings, expectsMocks, mayGoStale = expectsMocks } = context;
  const references = document.parts.filter((part) => part.kind === 'reference');
  const mayBeMocked = (index: number) =>
    expectsMocks && references.some((part) => part.index === index && part.holds !== 'dynamic');
  const emit = (valueAt: (index: number) => t.Expression) => {
    const reference = (index: number) => {
      const isFiltered = references.some((part) => part.index === index && part.isFiltered);
      if (isFiltered) return pureCall(writer.helper('fragmentsOf'), [valueAt(index)]);
      return mayBeMocked(index) ? pureCall(writer.importRuntime('fromMock'), [valueAt(index)]) : valueAt(index);
    };
    return emitDocument(document, { writer, settings, mayGoStale, reference });
  };
  const repeats = canRepeat(site.path);
  const outlivesUpdates = context.hasHotUpdates && !repeats && hasEsExports(site.path.script);
  if (!(repeats || outlivesUpdates) || !isEmittedAsObject(document, settings)) return emit((index) => values[index]!);

  // Clients key their caches by identity, so a tag that runs again must give the same object, as graphql-tag's does.
  const parameter = (index: number) => `value${index}`;
  const expression = emit((index) => identifier(parameter(index)));
  const used = references.map(({ index }) => index).sort((a, b) => a - b);
  const usedValues = array(used.map((index) => values[index]!));
  const build = returning(used.map(parameter), expression);
  if (!repeats) return pureCall(writer.helper('keepDocument'), [identifier('import.meta.hot'), usedValues, build]);
  if (references.length === 0) return pureCall(identifier(writer.getter(expression)), []);
  const remembered = pureCall(writer.helper('rememberDocument'), [
    onFirstUse(writer.variable('documents'), object([])),
    identifier('values'),
    build,
  ]);
  const getter = writer.declareFunction('getDocument', ['values'], remembered);
  return pureCall(identifier(getter), [usedValues]);
}

function hasEsExports({ component, program }: Script): boolean {
  return !component && program.node.body.some(({ type }) => type.startsWith('Export'));
}
