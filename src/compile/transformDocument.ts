import { fail } from '../diagnostics/problem';
import { embedded, extrasOf, operationsOf, type LinkedDocument } from '../link/documents';
import type * as Persist from '../persist/persistOperation';
import type { Compilation } from './Compilation';
import type { FinalDocument } from './FinalDocument';
import { warnIfUrqlGetsNumbers } from './numericIds';
import type * as Hook from './runTransformHook';

/** Gives a checked document its id, then hands it to the user's hook. */
export function transformDocument(compilation: Compilation, linked: LinkedDocument): FinalDocument {
  return compilation.once(transformDocument, linked, () => {
    const { hooks, ids, documents } = compilation;
    if (lacksId(compilation, linked)) {
      const [first, second] = operationsOf(linked);
      const advice = 'Import the operations by name, or give each its own tag.';
      fail('several-operations', second!.place(), `A document with several operations has no id. ${advice}`, [
        { place: first!.place(), message: 'This is the first.' },
      ]);
    }
    const { reading } = linked;
    const extras = extrasOf(linked);
    const ownId = reading?.kind === 'id' ? { lookup: undefined, generateId: () => reading.id } : {};
    const persisted =
      hooks.persist &&
      (require('../persist/persistOperation') as typeof Persist).persistOperation(linked.definitions, {
        ...hooks.persist,
        ...ownId,
      });
    if (persisted) ids.claim(persisted, () => operationsOf(linked)[0]!.place());
    if (typeof persisted?.id === 'number') warnIfUrqlGetsNumbers(compilation);

    const document: FinalDocument = {
      persisted,
      extras: persisted ? { ...extras, documentId: persisted.id } : extras,
      ...linked,
      parts: copiesReferences(compilation, linked) ? [embedded(linked.definitions)] : linked.parts,
    };
    const result = hooks.transform
      ? (require('./runTransformHook') as typeof Hook).runTransformHook(hooks.transform, document, compilation.settings)
      : document;
    documents.push(result);
    return result;
  });
}

/** Whether the output is an id, and the document cannot have one. */
export function lacksId({ settings }: Compilation, document: LinkedDocument): boolean {
  return (settings.output === 'id' || settings.output === 'stub') && operationsOf(document).length > 1;
}

/** References are smaller, but they work only if they lead to the very definitions that were linked. */
function copiesReferences({ settings: { output }, hooks }: Compilation, document: LinkedDocument): boolean {
  if (document.gap) return false;
  if (hooks.transform || output === 'string') return true;
  if (hooks.persist && document.isUnreliable) return true;
  if (output === 'id' || output === 'stub') return operationsOf(document).length > 0;
  // A dialect's fragment may be listed by code that is not compiled, and that knows a repeat only by its nodes.
  if (document.reading && operationsOf(document).length === 0) return false;
  return hooks.persist !== undefined && hooks.visitors.length > 0;
}
