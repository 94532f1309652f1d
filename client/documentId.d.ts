import 'graphql';

declare module 'graphql' {
  interface DocumentNode {
    /** The persisted id of the document's one operation, under the option `persist`. */
    readonly documentId?: string;
  }
}
