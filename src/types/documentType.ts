import type { Settings } from '../options/settings';

/** One import for a whole file. With `import('graphql')` at each use, a large file takes TypeScript much longer. */
export const IMPORT_DOCUMENT_NODE = "import type { DocumentNode } from 'graphql';";

interface DocumentTraits {
  readonly operations: number;
  /** A tag's own type knows nothing of ids, so a type that annotates one cannot promise an id. */
  readonly mayLackId?: boolean;
}

/** The type of what a document becomes, without its result. Undefined where it becomes nothing. */
export function documentType({ operations, mayLackId }: DocumentTraits, settings: Settings): string | undefined {
  const { output, persist, transform } = settings;
  if ((output === 'id' || output === 'stub') && operations > 1) return undefined;
  if (transform) return 'unknown';
  if (output === 'string') return 'string';
  if (!persist || operations !== 1) return 'DocumentNode';
  const { lookup, generateId, client } = persist.value;
  const id = (lookup || generateId) && client !== 'urql' ? 'string | number' : 'string';
  return output === 'id' ? id : `DocumentNode & { readonly documentId${mayLackId ? '?' : ''}: ${id} }`;
}

/** Apollo Client, urql and graphql-request all infer from this one property. */
export function withApiType(base: string, result: string, variables: string): string {
  if (base === 'unknown') return base;
  return `${base === 'string | number' ? `(${base})` : base} & { __apiType?: (variables: ${variables}) => ${result} }`;
}
