import { compact, json } from '../nodes';
import { ast } from './ast';
import type { OutputWriter } from './OutputWriter';

/** Just enough of a document for a client to route the request: its id, type and name. */
export const stub: OutputWriter = (document, context) => {
  if (!document.persisted) return ast(document, context);
  const { type, name } = document.persisted;
  const operation = {
    kind: 'OperationDefinition',
    operation: type,
    name: name === undefined ? undefined : { kind: 'Name', value: name },
    selectionSet: { kind: 'SelectionSet', selections: [] },
  };
  return compact(json({ kind: 'Document', definitions: [operation], ...document.extras }));
};
