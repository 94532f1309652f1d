import type { DocumentNode } from 'graphql';

declare global {
  /** Under the option `types`, `graphql-precompile types` fills these in. */
  namespace GraphqlPrecompile {
    /* eslint-disable @typescript-eslint/no-empty-object-type */
    interface Project {}
    /** The type of `gql(text)`, by its text. */
    interface Calls {}
    /** The type of `loader(path)`, by its path. */
    interface Files {}
    /** Why a text or a path has no type. */
    interface Refusals {}
    /* eslint-enable @typescript-eslint/no-empty-object-type */
  }
}

/** Apollo Client, urql and graphql-request read the result and variable types from this shape. */
export interface CompiledDocument<Result = unknown, Variables = unknown> extends DocumentNode {
  /** Set under the option `persist`. */
  readonly documentId?: string;
  __apiType?: (variables: Variables) => Result;
}

// The types that reach a user's exports are spelled out and have no name of ours,
// since a declaration file could not import one from inside this package.

/* eslint-disable @typescript-eslint/no-explicit-any -- as with graphql-tag, an untyped document fits any client call */
type Output = GraphqlPrecompile.Project extends { tag: infer Type }
  ? Type
  : DocumentNode & { readonly documentId?: string };

interface UntypedGql {
  <Result = any, Variables = any>(
    text: TemplateStringsArray | string,
    ...values: unknown[]
  ): Output & { __apiType?: (variables: Variables) => Result };
}

interface UntypedLoader {
  <Result = any, Variables = any>(
    path: string,
  ): Output & { __apiType?: (variables: Variables) => Result } & Record<string, any>;
}

// Any text can index these. With `keyof`, TypeScript would go through every key for every call.
type Calls = GraphqlPrecompile.Calls & Record<string, undefined>;
type Files = GraphqlPrecompile.Files & Record<string, undefined>;
type Refusals = GraphqlPrecompile.Refusals &
  Record<string, 'This has no generated type yet. Run: graphql-precompile types'>;

/** With no type arguments, the text has to be one that has been generated. */
type Known<Text extends string, Found, Result> = Found extends undefined
  ? [Result] extends [never]
    ? Refusals[Text]
    : Text
  : Text;

/** Type arguments count only where they are written. Inferred from where the result goes, they would let stale text pass. */
type Written<Type> = Type extends infer Same ? Same : never;

interface TypedGql {
  // The second signature would take a generated text too, but it costs `tsc` a sixth more on 5,000 calls.
  <Text extends string>(text: Known<Text, Calls[Text], never>): Calls[Text];
  <Result = never, Variables = any, Text extends string | TemplateStringsArray = string | TemplateStringsArray>(
    text: Text extends string ? Known<Text, Calls[Text], Result> : Text,
    ...values: unknown[]
  ): [Result] extends [never]
    ? Text extends string
      ? Calls[Text]
      : Output & { __apiType?: (variables: any) => any }
    : Output & { __apiType?: (variables: Written<Variables>) => Written<Result> };
}

interface TypedLoader {
  <Result = never, Variables = any, Path extends string = string>(
    path: Known<Path, Files[Path], Result>,
  ): [Result] extends [never]
    ? Files[Path]
    : Output & { __apiType?: (variables: Written<Variables>) => Written<Result> } & Record<string, any>;
}

type HasTypes = keyof GraphqlPrecompile.Project extends never ? false : true;

export type Gql = HasTypes extends true ? TypedGql : UntypedGql;
export type Loader = HasTypes extends true ? TypedLoader : UntypedLoader;
