import type { types as t } from '@babel/core';
import type { Definition } from '../../document/Definition';
import { isReadAlike } from '../../document/lazyParser';
import { minifiedText } from '../../document/print';
import { pureCall, string } from '../nodes';
import { ast, documentLiteral } from './ast';
import { withExtras, type Output } from './Output';

/** Minified text and references, handed to the runtime, which parses and merges them on first use. */
export const lazy: Output = (document, context) => {
  const { writer, settings, reference } = context;
  const texts = document.parts.map((part) => (part.kind === 'embedded' ? lazyText(part.definitions) : undefined));
  const isReadable = document.parts.every((part, index) => part.kind === 'reference' || texts[index]);
  const needsRuntime = document.parts.some((part) => part.kind === 'reference' && part.holds === 'text');
  if (!isReadable && !needsRuntime) return ast(document, context);

  const parts = document.parts.map((part, index) =>
    part.kind === 'reference' ? reference(part.index) : (texts[index] ?? documentLiteral(part.definitions, context)),
  );
  return withExtras(
    [pureCall(writer.importRuntime(settings.source ? 'lazy' : 'lazyWithoutSource'), parts)],
    document,
    writer,
  );
};

/** Undefined where the runtime's parser would not give these definitions back. */
export function lazyText(definitions: readonly Definition[]): t.Expression | undefined {
  const text = minifiedText(definitions);
  return isReadAlike(text, definitions) ? string(text) : undefined;
}
