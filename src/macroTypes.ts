import type { DocumentNode } from 'graphql';

/** Apollo Client, urql and graphql-request read the result and variable types from this shape. */
export interface CompiledDocument<Result = unknown, Variables = unknown> extends DocumentNode {
  /** Set under the option `persist`. */
  readonly documentId?: string;
  __apiType?: (variables: Variables) => Result;
}

/* eslint-disable @typescript-eslint/no-explicit-any -- as with graphql-tag, an untyped document fits any client call */
export interface Gql {
  <Result = any, Variables = any>(
    text: TemplateStringsArray | string,
    ...values: unknown[]
  ): CompiledDocument<Result, Variables>;
}

export interface Loader {
  <Result = any, Variables = any>(path: string): CompiledDocument<Result, Variables> & Record<string, any>;
}
