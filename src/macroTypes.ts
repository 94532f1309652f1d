import type { DocumentNode } from 'graphql';

declare global {
  /** Under the option `types`, `graphql-precompile types` fills these in. */
  namespace GraphqlPrecompile {
    /* eslint-disable @typescript-eslint/no-empty-object-type */
    /** The tables of each project that TypeScript sees, by the path of its file. */
    interface Projects {}
    // The same, as version 0.1.0 wrote them.
    interface Project {}
    interface Calls {}
    interface Files {}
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

type AnyProject = GraphqlPrecompile.Projects[keyof GraphqlPrecompile.Projects];
type Table<Project, Name extends string> = Project extends Record<Name, infer Found> ? Found : never;
type KeyOf<Tables> = Tables extends unknown ? keyof Tables : never;
type Entry<Tables, Key> = Tables extends unknown ? (Key extends keyof Tables ? Tables[Key] : never) : never;
/** `never` if the members of a union are all alike. */
type Unlike<Type, All = Type> = Type extends unknown ? ([All] extends [Type] ? never : true) : never;
type Agreed<Type> = [Unlike<Type>] extends [never] ? Type : undefined;

/** One table of all projects. TypeScript cannot see which of them a call is in, so they have to agree on its key. */
type Merged<Name extends string, Tables = Table<AnyProject, Name>> = [AnyProject] extends [never]
  ? unknown
  : [Unlike<keyof GraphqlPrecompile.Projects>] extends [never]
    ? Tables
    : { [Key in KeyOf<Tables>]: Agreed<Entry<Tables, Key>> };

/** A key that a project has and that has no type all the same. */
type Disputed = [Unlike<keyof GraphqlPrecompile.Projects>] extends [never]
  ? unknown
  : Record<
      KeyOf<Table<AnyProject, 'calls'> | Table<AnyProject, 'files'>>,
      'Another project has this with another type. Rename the operation or the file in one.'
    >;

// The types that reach a user's exports are spelled out and have no name of ours,
// since a declaration file could not import one from inside this package.

/* eslint-disable @typescript-eslint/no-explicit-any -- as with graphql-tag, an untyped document fits any client call */
type Output = [AnyProject] extends [never]
  ? GraphqlPrecompile.Project extends { tag: infer Type }
    ? Type
    : DocumentNode & { readonly documentId?: string }
  : Table<AnyProject, 'tag'>;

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
type Calls = Merged<'calls'> & GraphqlPrecompile.Calls & Record<string, undefined>;
type Files = Merged<'files'> & GraphqlPrecompile.Files & Record<string, undefined>;
type Refusals = Merged<'refusals'> &
  Disputed &
  GraphqlPrecompile.Refusals &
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

type HasTypes = keyof (GraphqlPrecompile.Projects & GraphqlPrecompile.Project) extends never ? false : true;

export type Gql = HasTypes extends true ? TypedGql : UntypedGql;
export type Loader = HasTypes extends true ? TypedLoader : UntypedLoader;
