// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- An import would make this file a module.
/// <reference path="./documentId.d.ts" />

// An ambient module cannot know a file's named exports. `graphql-precompile types` declares those.

declare module '*.graphql' {
  const document: import('graphql').DocumentNode;
  export default document;
}

declare module '*.gql' {
  const document: import('graphql').DocumentNode;
  export default document;
}
