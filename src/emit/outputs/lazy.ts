import type { types as t } from '@babel/core';
import { memoizeByItems } from '../../util/memoize';
import type { Definition } from '../../document/Definition';
import { isReadAlike } from '../../document/lazyParser';
import { PARSES_EMPTY_LISTS } from '../../document/parse';
import { minifiedText } from '../../document/print';
import { isUnproven } from '../../link/documents';
import type { Settings } from '../../options/settings';
import { pureCall, string } from '../nodes';
import { ast, documentLiteral } from './ast';
import { needsCopy, withExtras, type OutputWriter } from './OutputWriter';

/** Minified text and references, handed to the runtime, which parses and merges them on first use. */
export const lazy: OutputWriter = (document, context) => {
  const { writer, settings, reference } = context;
  const texts = document.parts.map((part) => (part.kind === 'embedded' ? lazyText(part.definitions) : undefined));
  // Beside references, a literal still goes to the runtime, so that they are not parsed at load.
  if (document.parts.length === 1 && document.parts[0]!.kind === 'embedded' && !texts[0]) return ast(document, context);

  const parts = document.parts.map((part, index) => {
    if (part.kind === 'embedded') return texts[index] ?? documentLiteral(part.definitions, context);
    // A value that the build could not prove is checked now, where the error has a useful stack.
    const given = reference(part.index);
    const value = isUnproven(part) ? pureCall(writer.helper('toDocuments'), [given]) : given;
    return needsCopy(part, document) ? pureCall(writer.importRuntime('copied'), [value]) : value;
  });
  return withExtras(
    [
      pureCall(
        writer.importRuntime(`${isSparse(settings) ? 'sparse' : 'lazy'}${settings.source ? '' : 'WithoutSource'}`),
        parts,
      ),
    ],
    document,
    writer,
  );
};

/** Whether the runtime should leave empty lists out, as its parser does. */
export function isSparse({ emptyLists }: Settings): boolean {
  return !emptyLists || !PARSES_EMPTY_LISTS;
}

/** Undefined where the runtime's parser would not give these definitions back. */
export function lazyText(definitions: readonly Definition[]): t.Expression | undefined {
  const text = readableText(definitions);
  return text === undefined ? undefined : string(text);
}

const readableText = memoizeByItems((definitions: readonly Definition[]) => {
  const text = minifiedText(definitions);
  return isReadAlike(text, definitions) ? text : undefined;
});
