import type { ASTVisitor, DocumentNode } from 'graphql';
import type { Severity } from '../diagnostics/codes';

export const OUTPUTS = ['ast', 'lazy', 'runtime', 'string', 'id', 'stub'] as const;
export type Output = (typeof OUTPUTS)[number];

export const DYNAMIC_POLICIES = ['keep', 'merge', 'error'] as const;
export type DynamicPolicy = (typeof DYNAMIC_POLICIES)[number];

export const DIALECTS = ['client-preset', 'generated-documents', 'gql.tada', 'marked-strings'] as const;
export type DialectName = (typeof DIALECTS)[number];

/** The path of a module whose default export is the value. */
export type ModulePath = string;

export type Visitor = ASTVisitor | ((context: { filename: string }) => ASTVisitor);

export type Transform = (
  source: string,
  ast: DocumentNode,
  context: { filename: string; documentId: string | number | undefined },
) => unknown;

export interface PersistOptions {
  /** Which text is hashed and stored, and the shape of the manifest. Default: `"flat"`. */
  format?: 'flat' | 'apollo' | 'persistgraphql';
  /** Whose rule adds `__typename`. `"urql"` also turns `addTypename` on, and makes every id a string. */
  client?: 'apollo' | 'urql';
  /** Adds `__typename` to the stored text. */
  addTypename?: boolean;
  /** Makes an id from the stored text. Default: its SHA-256. */
  generateId?: ((text: string, document: DocumentNode) => string | number) | ModulePath;
  /** An existing manifest to take the ids from. */
  lookup?: string;
}

export interface ResolveOptions {
  /** The folder or the package that each prefix of an import stands for. */
  alias?: Record<string, string>;
  /** Endings to try before the usual ones. */
  extensions?: readonly string[];
  /** The conditions by which the bundler reads a package's `exports`, such as `"browser"`. */
  conditions?: readonly string[];
  /** Another spelling of the option `nodePath`. */
  nodePath?: string | readonly string[];
}

export const DECLARATION_NAMES = ['q.graphql.d.ts', 'q.d.graphql.ts'] as const;

export const ENUM_STYLES = ['union', 'const', 'enum'] as const;

export const SUFFIX_STYLES = ['always', 'dedupe', 'omit'] as const;

export type NameStyle = 'keep' | 'pascal';

export interface NamesOptions {
  /** The spelling of types. */
  types?: NameStyle;
  /** The spelling of an enum's members. */
  enumValues?: NameStyle | 'upper';
}

export interface SchemaTypesOptions {
  /** `false` leaves out objects, interfaces, unions and arguments. */
  objects?: boolean;
  /** Makes `Scalars['ID']` the type itself, and not `{ input, output }`. */
  flatScalars?: boolean;
}

/** Where a key that can be null may be left out. */
export interface OptionalOptions {
  /** In results. Default: `false`. */
  results?: boolean;
  /** In the objects of `schemaTypes`. Default: `true`. */
  fields?: boolean;
  /** In the `…Args` of `schemaTypes`. Default: `true`. */
  arguments?: boolean;
  /** In variables. Default: `true`. */
  variables?: boolean;
  /** In input objects. Default: `true`. */
  inputs?: boolean;
  /** Whether a default value makes a key optional. Default: `true`. */
  defaults?: boolean;
}

export interface TypesOptions {
  /** The types file. Default: `src/graphql-types.d.ts`, or `.ts` if enums are values. */
  out?: string;
  /** The TypeScript type of each scalar. Default: `unknown`. */
  scalars?: Record<string, string | { input?: string; output?: string }>;
  /** Adds `__typename`: by Apollo's rule if `true`, or to every object as a required or an optional key. */
  typename?: boolean | 'always' | 'optional';
  /** What the declaration of `q.graphql` is called. ES modules under `node16` resolution need the second. */
  fileNames?: (typeof DECLARATION_NAMES)[number];
  /** What an enum becomes. `"const"` and `"enum"` are values too. Default: `"union"`. */
  enums?: (typeof ENUM_STYLES)[number];
  /** `"pascal"` spells types and enum members as GraphQL Code Generator does. Default: `"keep"`. */
  names?: NameStyle | NamesOptions;
  /** Whether a type's name ends in `Query`, `Fragment` and so on. Default: `"always"`. */
  suffixes?: (typeof SUFFIX_STYLES)[number];
  /** Makes keys and lists `readonly`. */
  readonly?: boolean;
  /** Where a key that can be null may be left out. */
  optional?: OptionalOptions;
  /** Puts every type of the schema into the types file. */
  schemaTypes?: boolean | SchemaTypesOptions;
  /** Globs of the files whose operations and fragments get types. Default: all. */
  documents?: string | readonly string[];
  /** `false` leaves types such as `BooksDocument` out of the types file. */
  documentTypes?: boolean;
  /** Hides the fields of a spread, as Apollo Client's `dataMasking` does. */
  masking?: boolean;
  /** The path of a JSON file or a module to write for a normalized cache. */
  possibleTypes?: string;
  /** Puts that file's map under the key `possibleTypes`, as Code Generator's `fragment-matcher` does. */
  wrapPossibleTypes?: boolean;
  /** The dev servers of `/vite`, `/next` and `/webpack` keep the types fresh. */
  watch?: boolean;
}

export function hasEnumValues({ enums = 'union' }: TypesOptions): boolean {
  return enums !== 'union';
}

/** The same for the plugin, the macro, the adapters and the CLI. */
export interface Options {
  /** For editors: the path of `config.schema.json`. */
  $schema?: string;
  /** What a document becomes. Default: `"ast"`. */
  output?: Output;
  /** Another spelling of `output: "runtime"`. */
  runtime?: boolean;
  /** Drops ignored characters from embedded source text. */
  strip?: boolean;
  /** `false` leaves `loc` out. */
  source?: boolean;
  /** `false` leaves out `arguments: []` and the like, which current clients do without. */
  emptyLists?: boolean;
  /** Modules that export the tag. */
  importSources?: readonly string[];
  /** The tag's export names. */
  gqlTagIdentifiers?: readonly string[];
  /** Also matches `importSources` by suffix. */
  onlyMatchImportSuffix?: boolean;
  /** Tag names that are compiled when they have no binding. */
  globalTags?: readonly string[];
  /** The forms beside tags and files that are on. Default: all, unless documents become something else. */
  dialects?: readonly DialectName[];
  /** What to do with an interpolation whose value is not known. */
  onDynamic?: DynamicPolicy;
  /** File endings beside `.graphql` and `.gql`. */
  extensions?: readonly string[];
  /** `false` leaves imports of GraphQL files to the bundler. */
  inlineImports?: boolean;
  /** `false` stops telling the host which files were read. */
  trackFiles?: boolean;
  /** `"first"` makes a file's default export its first operation, and not the whole file. */
  defaultExport?: 'document' | 'first';
  /** `"text"` makes a string of a file of type definitions. */
  schemaFiles?: 'document' | 'text';
  /** How imports are found, where `tsconfig.json` does not say. */
  resolve?: ResolveOptions;
  /** More roots for bare specifiers. Default: `NODE_PATH`. */
  nodePath?: string | readonly string[];
  /** Globs of files in which to look for a fragment that nothing defines. */
  fragments?: string | readonly string[];
  /** SDL files, globs or introspection JSON to validate against. */
  schema?: string | readonly string[];
  /** Sets each problem, by its code, to `"error"`, `"warn"` or `"off"`. `schema` stands for all of graphql-js's rules. */
  severity?: Severity;
  /** Paths or globs that no command reads, unless another file needs them. A build still compiles them. */
  exclude?: string | readonly string[];
  /** Allows `fragment F($n: Int) on T`. */
  experimentalFragmentVariables?: boolean;
  /** Writes `q.graphql.d.ts` beside each file compiled. */
  emitDeclarations?: boolean;
  /** Generates the types of results and variables. Needs `schema`. */
  types?: boolean | TypesOptions;
  /** graphql-js visitors that edit each document. */
  visitors?: readonly (Visitor | ModulePath)[] | ModulePath;
  /** Gets each complete document, and may replace it. */
  transform?: Transform | ModulePath;
  /** Gives each operation an id. */
  persist?: boolean | PersistOptions;
}
