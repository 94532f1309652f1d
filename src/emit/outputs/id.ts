import { json } from '../nodes';
import { ast } from './ast';
import type { Output } from './Output';

/** The persisted id alone. A document with none, such as a fragment, stays a literal for `readFragment`. */
export const id: Output = (document, context) =>
  document.persisted ? json(document.persisted.id) : ast(document, context);
