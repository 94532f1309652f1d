// An ambient module cannot know a file's named exports. `graphql-precompile types` declares those.

declare module '*.graphql' {
  const document: import('graphql').DocumentNode & { readonly documentId?: string };
  export default document;
}

declare module '*.gql' {
  const document: import('graphql').DocumentNode & { readonly documentId?: string };
  export default document;
}
