import { json } from '../nodes';
import { ast } from './ast';
import type { OutputWriter } from './OutputWriter';

/** The persisted id alone. A document with none, such as a fragment, stays a literal for `readFragment`. */
export const id: OutputWriter = (document, context) =>
  document.persisted ? json(document.persisted.id) : ast(document, context);
