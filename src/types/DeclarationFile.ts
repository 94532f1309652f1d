import type { GraphQLSchema } from 'graphql';
import { operationsOf, type LinkedDocument } from '../link/documents';
import type { LinkedFile } from '../link/linkFile';
import type { Settings } from '../options/settings';
import { sha256 } from '../util/sha256';
import { Declarations } from './Declarations';
import { documentType, IMPORT_DOCUMENT_NODE, withApiType } from './documentType';
import type { TypeNames } from './names';
import type { Shape } from './Shape';
import { shapesFor, typeDefinition, type TypedDefinition } from './TypedDefinition';

/** A document as code gets it: what it becomes, and the definition whose result a client will read. */
export interface TypedDocument {
  /** Unset where the document becomes nothing, as several operations do under `output: "id"`. */
  readonly base?: string;
  readonly main?: TypedDefinition;
}

export function typeDocument(document: LinkedDocument, schema: GraphQLSchema, settings: Settings): TypedDocument {
  const operations = operationsOf(document);
  const [first, second] =
    operations.length > 0 ? operations : document.definitions.filter(({ isFragment }) => isFragment).slice(0, 1);
  return {
    base: documentType({ operations: operations.length }, settings),
    main: first && !second ? typeDefinition(first, document.definitions, schema, settings.types!) : undefined,
  };
}

export function typeExports(file: LinkedFile, schema: GraphQLSchema, settings: Settings): Map<string, TypedDocument> {
  const typeOf = (name: string): TypedDocument =>
    file.text === undefined ? typeDocument(file.select(name, file.whole.place), schema, settings) : { base: 'string' };
  return new Map(['default', ...file.named.keys()].map((name) => [name, typeOf(name)]));
}

type ExportedNames = Omit<TypeNames, 'document'> & { document?: string };

/** One file of declarations. It repeats the fragments that it needs, so a stale neighbour cannot turn them into `any`. */
export class DeclarationFile {
  /** The definitions with a name that a type of the schema has taken. */
  readonly displaced: { typed: TypedDefinition; name: string }[] = [];
  private readonly declarations: Declarations;
  /** By meaning. */
  private readonly exported = new Map<string, { typed: TypedDefinition; names: ExportedNames }>();

  /** `named` get exported types. `project` is set for the types file. */
  constructor(
    path: string,
    schema: GraphQLSchema,
    private readonly settings: Settings,
    named: readonly TypedDefinition[],
    project?: { withIntrospection: boolean },
  ) {
    const declarations = (this.declarations = new Declarations(path, schema, settings));
    if (project) declarations.declareUnasked(project);
    for (const typed of named) {
      if (!typed.names || this.exported.has(typed.meaning)) continue;
      const { result, variables } = typed.names;
      const taken = [result, variables].find((name) => name && declarations.has(name));
      if (taken) this.displaced.push({ typed, name: taken });
      const names = { result: declarations.claim(result), variables: variables && declarations.claim(variables) };
      this.exported.set(typed.meaning, { typed, names });
      if (!variables) declarations.adopt(shapesFor(schema).alias(result, typed.result), names.result);
    }
    // These come last, since with no suffixes a fragment can be named `BooksDocument`.
    if (project && settings.types!.documentTypes === false) return;
    for (const { typed, names } of this.exported.values()) names.document = declarations.claim(typed.names!.document);
  }

  typeOf({ base, main }: TypedDocument, indent = ''): string | undefined {
    if (!base || !main) return base;
    const { names } = this.exported.get(main.meaning) ?? {};
    // TypeScript then has one type to work out, and not two that are alike.
    if (names?.document && base === this.baseOf(main)) return names.document;
    const print = (shape: Shape) =>
      this.declarations.print(`Document${sha256(main.meaning).slice(0, 6)}`, shape, indent);
    const variables = names?.variables ?? (main.variables ? print(main.variables) : 'unknown');
    return withApiType(base, names?.result ?? print(main.result), variables);
  }

  /** Each operation's or fragment's types, and then all that those call for. Call it last. */
  blocks(): string[] {
    const { declarations } = this;
    const own = Array.from(this.exported.values(), ({ typed, names: { result, variables, document } }) => {
      const lines = [
        declarations.exportOf(result, typed.result),
        variables && declarations.exportOf(variables, typed.variables!),
        document && `export type ${document} = ${withApiType(this.baseOf(typed), result, variables ?? 'unknown')};`,
      ];
      return lines.filter(Boolean).join('\n');
    });
    return [...own, ...declarations.blocks()];
  }

  /** What a type such as `BooksDocument` is, apart from its result. */
  private baseOf({ variables }: TypedDefinition): string {
    return documentType({ operations: variables ? 1 : 0, mayLackId: true }, this.settings)!;
  }
}

export function declarationsText(banner: string, blocks: readonly string[]): string {
  // `noUnusedLocals` holds for a file that is no `.d.ts`.
  const imports = blocks.some((block) => /[=:] DocumentNode\b/.test(block)) ? [IMPORT_DOCUMENT_NODE] : [];
  return [`${banner}\n/* eslint-disable */`, ...imports, ...blocks, ''].join('\n\n').slice(0, -1);
}
