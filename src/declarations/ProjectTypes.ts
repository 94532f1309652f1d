import { basename, join } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { printSchema } from 'graphql/utilities/printSchema';
import { compileFile } from '../compile/compileFile';
import type { Plan } from '../compile/planScript';
import { formatPlace, startOfFile } from '../diagnostics/place';
import { theOtherOne, type Problem } from '../diagnostics/problem';
import { relativePath } from '../disk/paths';
import { isFile } from '../disk/stat';
import { isGenerated } from '../disk/write';
import { asText } from '../evaluate/constantText';
import { isMacroSite } from '../find/sites';
import { DOCUMENT_KEYS } from '../find/wants';
import type { Path } from '../javascript/Path';
import type { LinkedDocument } from '../link/documents';
import type { Settings } from '../options/settings';
import { packageJsonsAbove, readPackageJson } from '../resolve/packages';
import { carryOver } from '../types/carryOver';
import {
  DeclarationFile,
  declarationsText,
  typeDocument,
  typeExports,
  type TypedDocument,
} from '../types/DeclarationFile';
import { documentType } from '../types/documentType';
import { scalarWarnings } from '../types/scalars';
import { typeDefinition, type TypedDefinition } from '../types/TypedDefinition';
import { compareCodeUnits } from '../util/compareCodeUnits';
import { sha256 } from '../util/sha256';
import { bannerOf, pathInPackage } from './typesFileMarks';

const ENTRY_INDENT = ' '.repeat(10);
const MAY_INTROSPECT = /\b__(?:schema\b|type\b|[A-Z])/;

interface LoadedFile {
  readonly path: string;
  readonly exports: ReadonlyMap<string, TypedDocument>;
  /** Another file that the same specifier means elsewhere. */
  rival?: string;
}

/** Collects the types that go into the project's one declaration file. */
export class ProjectTypes {
  readonly warnings: Problem[];
  readonly errors: Problem[] = [];
  /** By where they are written. */
  private readonly definitions = new Map<string, TypedDefinition>();
  /** The keys of those that are not only in marked strings, whose names must never cost another its type. */
  private readonly asked = new Set<string>();
  private readonly calls = new Map<string, TypedDocument | 'ambiguous'>();
  private readonly files = new Map<string, LoadedFile>();

  private withIntrospection = false;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly settings: Settings,
  ) {
    this.warnings = scalarWarnings(schema, settings);
  }

  addDocument({ definitions }: LinkedDocument, isOptional: boolean): void {
    // The declarations of a GraphQL file take their enums from here, also for an operation with no name.
    this.withIntrospection ||= definitions.some((each) => each.isExecutable && MAY_INTROSPECT.test(each.text));
    for (const definition of definitions) {
      if (!definition.isExecutable || definition.name === undefined) continue;
      const key = `${formatPlace(definition.place())} ${definition.canonical}`;
      const known = this.definitions.get(key);
      if (!isOptional) this.asked.add(key);
      if (known && definition.spreads.length === 0) continue;
      const typed = typeDefinition(definition, definitions, this.schema, this.settings.types!);
      // A fragment whose users supply what it spreads has the type that it has alone.
      if (!known || typed.meaning.length < known.meaning.length) this.definitions.set(key, typed);
    }
  }

  /** TypeScript sees the text of a call, and never that of a tagged template. */
  addMacroCalls({ results, compilation }: Plan): void {
    const textOf = (argument: Path) => asText(compilation.evaluators.trusting.evaluate(argument))!.text.body;
    for (const result of results) {
      if (result.kind === 'tag' && isMacroSite(result.site) && result.site.path.is('CallExpression')) {
        const text = textOf(result.site.path.children('arguments')[0]!);
        const typed = typeDocument(result.document, this.schema, this.settings);
        const known = this.calls.get(text) ?? typed;
        this.calls.set(
          text,
          known !== 'ambiguous' && known.main?.meaning === typed.main?.meaning ? typed : 'ambiguous',
        );
      } else if (result.kind === 'expression' && result.site.kind === 'loader') {
        const { site, file: path } = result;
        const specifier = textOf(site.specifier);
        const known = this.files.get(specifier);
        if (!known) {
          this.files.set(specifier, {
            path,
            exports: typeExports(compileFile(compilation, path).linked, this.schema, this.settings),
          });
        }
        if (!known || known.path === path) continue;
        known.rival ??= path;
        this.warnings.push({
          code: 'ambiguous-loader-path',
          place: site.specifier.place,
          message: this.describeRivalry(specifier, known),
        });
      }
    }
  }

  /** Where TypeScript will not find the types file. */
  placementWarnings(): Problem[] {
    return [...this.shadowWarnings(), ...this.libraryWarnings()];
  }

  private shadowWarnings(): Problem[] {
    const { out } = this.settings.types!;
    const message = `TypeScript takes this file in place of the generated ${basename(out)}. Rename it, or set types.out to another name.`;
    return [out.replace(/\.d(\.[cm]?ts)$/, '$1'), out.replace(/\.d\.ts$/, '.tsx')]
      .filter((file) => file !== out && isFile(file) && !isGenerated(file))
      .map((file) => ({ code: 'types-location', place: startOfFile(file), message }));
  }

  /** `tsc` does not copy a `.d.ts` file, so a library's declarations would import one that is not there. */
  private libraryWarnings(): Problem[] {
    const { out } = this.settings.types!;
    const [packageJson = ''] = packageJsonsAbove(out);
    const { exports, types } = readPackageJson(packageJson);
    const isBuilt = /\.d\.[cm]?ts"/.test(JSON.stringify([exports, types]));
    if (!isBuilt || !this.hasMacroCalls || !/\.d\.[cm]?ts$/.test(out)) return [];
    const message = `Those who import this package's declarations get "any" for its macro calls. Set types.out to "${relativePath(this.settings.types!.base, out).replace(/\.d(\.\w+)$/, '$1')}".`;
    return [{ code: 'types-location', place: startOfFile(packageJson), message }];
  }

  private get hasMacroCalls(): boolean {
    return this.calls.size + this.files.size > 0;
  }

  /** With `oldText`, the types that it alone has are kept. */
  text(oldText?: string): string {
    const { schema, settings, withIntrospection } = this;
    const file = new DeclarationFile(settings.types!.out, schema, settings, this.unambiguous(), { withIntrospection });
    for (const { typed, name } of settings.types!.schemaTypes ? file.displaced : []) {
      const message = `The type of "${typed.definition.name}" would be named ${name}, and "types.schemaTypes" has a type of that name. Rename this ${typed.variables ? 'operation' : 'fragment'}.`;
      this.errors.push({ code: 'type-name-clash', place: typed.definition.place(), message });
    }
    const ending = this.macroTypes((document) => file.typeOf(document, ENTRY_INDENT));
    const blocks = file.blocks();
    return declarationsText(bannerOf(settings), [
      ...(oldText ? carryOver(oldText, blocks) : blocks),
      ending,
      'export {};',
    ]);
  }

  /** What the macro's signatures look up. Each project has a key of its own, since TypeScript merges all that it sees. */
  private macroTypes(typeOf: (document: TypedDocument) => string | undefined): string {
    const tables: Record<'calls' | 'files' | 'refusals', [string, string][]> = { calls: [], files: [], refusals: [] };
    for (const [text, each] of [...this.calls].sort(byKey)) {
      if (each !== 'ambiguous') tables.calls.push([text, typeOf(each) ?? 'never']);
      else {
        tables.refusals.push([
          text,
          quote('This text has other fragments in another file. Give the operations different names.'),
        ]);
      }
    }
    for (const [specifier, each] of [...this.files].sort(byKey)) {
      if (each.rival) tables.refusals.push([specifier, quote(this.describeRivalry(specifier, each))]);
      else tables.files.push([specifier, loadedType(each, typeOf)]);
    }
    const members = Object.entries(tables).map(([name, entries]) => {
      const lines = entries.map(([key, type]) => `${ENTRY_INDENT}${quote(key)}: ${type};\n`);
      return `        ${name}: {\n${lines.join('')}        };\n`;
    });
    const tag = documentType({ operations: 1, mayLackId: true }, this.settings)!;
    return [
      'declare global {\n  namespace GraphqlPrecompile {\n    interface Projects {\n',
      `      ${quote(this.key())}: {\n        tag: ${tag};\n${members.join('')}      };\n`,
      '    }\n  }\n}',
    ].join('');
  }

  /** The same on every machine. */
  private key(): string {
    const { out, base } = this.settings.types!;
    const [packageJson = join(base, 'package.json')] = packageJsonsAbove(out);
    const { name } = readPackageJson(packageJson);
    // With no name to go by, only its calls and its schema tell one package from another.
    const calls = () => JSON.stringify([[...this.calls.keys(), ...this.files.keys()].sort(), printSchema(this.schema)]);
    return `${name ?? (this.hasMacroCalls ? sha256(calls()).slice(0, 8) : '.')}/${pathInPackage(out, base)}`;
  }

  /** Two different definitions that would get one name both go without it. */
  private unambiguous(): TypedDefinition[] {
    const owners = new Map<string, TypedDefinition>();
    const clashing = new Set<string>();
    const askedFirst = [...this.definitions].sort(([a], [b]) => Number(this.asked.has(b)) - Number(this.asked.has(a)));
    const asked = new Set(askedFirst.flatMap(([key, typed]) => (this.asked.has(key) ? typed : [])));
    for (const [, typed] of askedFirst) {
      const rival = namesOf(typed)
        .map((name) => owners.get(name))
        .find((other) => other && other.meaning !== typed.meaning);
      if (rival) {
        const yields = asked.has(rival) && !asked.has(typed);
        clashing.add(typed.meaning).add(yields ? typed.meaning : rival.meaning);
        const spellings = [...new Set([rival, typed].map(({ definition }) => `"${definition.name}"`))].join(' and ');
        const message = `Two different definitions are named ${spellings}, so the types file has no ${typed.names!.result}${yields ? ' for this one' : ''}. Rename one of them.`;
        this.warnings.push({
          code: 'type-name-clash',
          place: typed.definition.place(),
          message,
          related: theOtherOne(rival.definition.place()),
        });
      }
      for (const name of namesOf(typed)) if (!owners.has(name)) owners.set(name, typed);
    }
    const named = [...this.definitions.values()].filter(({ meaning }) => !clashing.has(meaning));
    return named
      .map((typed) => [typed.names!.result, typed] as const)
      .sort(byKey)
      .map(([, typed]) => typed);
  }

  private describeRivalry(specifier: string, { path, rival }: LoadedFile): string {
    const [first, second] = [path, rival!].map((each) => relativePath(this.settings.types!.base, each));
    return `${specifier} means both ${first} and ${second}, and TypeScript cannot see which is meant. Rename one, or spell one path differently, such as through ../ and its folder.`;
  }
}

function loadedType({ exports }: LoadedFile, typeOf: (document: TypedDocument) => string | undefined): string {
  const members = [...exports].flatMap(([name, document]) =>
    document.base && !DOCUMENT_KEYS.has(name) ? `${name}: ${typeOf(document)}` : [],
  );
  return [typeOf(exports.get('default')!) ?? [], `{ ${members.join('; ')} }`].flat().join(' & ');
}

function namesOf({ names }: TypedDefinition): string[] {
  // A document's type gives way to any other, so it clashes only with its like.
  return [names!.result, names!.variables ?? [], `document ${names!.document}`].flat();
}

function byKey([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number {
  return compareCodeUnits(a, b);
}

function quote(text: string): string {
  return JSON.stringify(text).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029');
}
