import type { GraphQLSchema } from 'graphql';
import { BANNER } from '../disk/write';
import { operationsOf, type LinkedDocument } from '../link/documents';
import type { LinkedFile } from '../link/linkFile';
import type { Settings } from '../options/settings';
import { documentType, IMPORT_DOCUMENT_NODE, withApiType } from './documentType';
import { scalarsIn } from './scalars';
import { ShapePrinter } from './ShapePrinter';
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

/** The names that a definition's types have. */
export function namesOf({ typeName, variables, definition }: TypedDefinition): string[] {
  if (!typeName) return [];
  return variables ? [typeName, `${typeName}Variables`, `${definition.name}Document`] : [typeName];
}

/** One file of declarations. It imports nothing of ours, so a missing or stale neighbour cannot turn it into `any`. */
export class DeclarationFile {
  private readonly printer: ShapePrinter;
  private readonly exported: Map<string, TypedDefinition>;
  /** What a type such as `BooksDocument` is, apart from its result. */
  private readonly namedBase: string;

  /** `named` get exported types. `documents` are all that `typeOf` will be asked about. */
  constructor(
    path: string,
    schema: GraphQLSchema,
    settings: Settings,
    named: readonly TypedDefinition[],
    documents: readonly TypedDocument[],
  ) {
    this.namedBase = documentType({ operations: 1, mayLackId: true }, settings)!;
    this.exported = new Map(named.map((each) => [each.meaning, each]));
    const others = documents.flatMap(({ main }) => (main && !this.exported.has(main.meaning) ? main : []));
    const roots = [...this.exported.values(), ...others].flatMap(({ result, variables }) =>
      variables ? [result, variables] : result,
    );
    const taken = new Set(['DocumentNode', ...named.flatMap(namesOf)]);
    // An input named `Date` must not hide the `Date` that a scalar is mapped to.
    const mapped = JSON.stringify(Object.values(settings.types!.scalars ?? {}));
    for (const word of mapped.match(/(?<![\w./'])[A-Z]\w*/g) ?? []) taken.add(word);
    this.printer = new ShapePrinter(shapesFor(schema), roots, taken, scalarsIn(path, settings));
  }

  typeOf({ base, main }: TypedDocument, indent = ''): string | undefined {
    if (!base || !main) return base;
    const exported = this.exported.get(main.meaning);
    const [name, , document] = exported ? namesOf(exported) : [];
    // TypeScript then has one type to work out, and not two that are alike.
    if (document && base === this.namedBase) return document;
    const variables = !main.variables
      ? 'unknown'
      : name
        ? `${name}Variables`
        : this.printer.print(main.variables, indent);
    return withApiType(base, name ?? this.printer.print(main.result, indent), variables);
  }

  /** The whole text, with `ending` after the types. */
  text(ending: readonly string[], banner = BANNER): string {
    const parts = [banner, '\n/* eslint-disable */\n\n', IMPORT_DOCUMENT_NODE, '\n'];
    const exportType = (name: string, type: string) => parts.push(`export type ${name} = `, type, ';\n');
    for (const typed of this.exported.values()) {
      const [result, variables, document] = namesOf(typed) as [string, string, string];
      parts.push('\n');
      exportType(result, this.printer.print(typed.result));
      if (!typed.variables) continue;
      exportType(variables, this.printer.print(typed.variables));
      exportType(document, withApiType(this.namedBase, result, variables));
    }
    for (const block of [...this.printer.supporting(), ...ending]) parts.push('\n', block, '\n');
    return parts.join('');
  }
}
