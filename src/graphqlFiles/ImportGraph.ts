import { visit } from 'graphql/language';
import { startOfFile } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { assertSameFragment } from '../document/merge';
import { append } from '../util/collections';
import type { FileLoader, LoadedFile, ResolvedImport } from './FileLoader';
import { fieldsOf, joinFields, withOnlyFields } from './importedFields';

export const MAX_FILES = 10_000;

/** A file and everything that its import comments lead to. Each file is visited once, and nothing recurses. */
export class ImportGraph {
  readonly root: LoadedFile;
  /** The files that the root imports in full, directly or not, and the root itself. */
  private readonly wholeFiles: Set<LoadedFile>;
  private readonly importable = new Map<string | undefined, Definition[]>();
  private readonly owners = new Map<Definition, LoadedFile>();
  /** For each file, the paths that it imports by name. Those that it imports in full are under `undefined`. */
  private readonly sources = new Map<LoadedFile, Map<string | undefined, string[]>>();

  constructor(
    private readonly loader: FileLoader,
    rootPath: string,
  ) {
    this.root = loader.load(rootPath);
    const files = this.walk(() => true);
    this.wholeFiles = this.walk(({ names }) => !names);
    for (const file of files) this.register(file);
    for (const file of files) file.imports.forEach((edge) => this.selectedBy(edge));
  }

  has(definition: Definition): boolean {
    return this.owners.has(definition);
  }

  /** The fragment that a spread in `parent` means: one that its own file sees, or else one that the root sees. */
  fragment(name: string, parent: Definition): Definition | undefined {
    const [first, ...others] = this.visible(name, parent, (definition) => definition.isFragment);
    for (const other of others) assertSameFragment(first!, other);
    return first;
  }

  /** `definitions`, with one definition for each type whose fields are imported, as by `Query.*`. */
  withJoinedFields(definitions: readonly Definition[]): Definition[] {
    const names = new Set(
      [...this.sources.keys()].flatMap(({ imports }) => imports.flatMap(({ fields }) => [...(fields?.keys() ?? [])])),
    );
    return names.size === 0 ? [...definitions] : joinFields(definitions, names);
  }

  /** All that the root imports, whether or not it is reached. */
  imported(): Definition[] {
    const files = [...this.wholeFiles];
    const whole = files.slice(1).flatMap((file) => file.definitions.filter((definition) => !definition.isOperation));
    const selected = files.flatMap((file) => file.imports.flatMap((edge) => this.selectedBy(edge)));
    return [...new Set([...whole, ...this.withReferencedTypes(selected)])].filter(
      (each) => this.owners.get(each) !== this.root,
    );
  }

  private walk(follows: (edge: ResolvedImport) => boolean): Set<LoadedFile> {
    const files = new Set<LoadedFile>();
    const pending = [this.root.path];
    for (let path = pending.pop(); path; path = pending.pop()) {
      const file = this.loader.load(path);
      if (files.has(file)) continue;
      if (files.size === MAX_FILES) {
        fail(
          'over-limit',
          this.root.imports[0]?.place() ?? startOfFile(this.root.path),
          'These imports are over the limit of 10,000 files for a document.',
        );
      }
      files.add(file);
      for (const edge of file.imports.toReversed()) if (follows(edge)) pending.push(edge.path);
    }
    return files;
  }

  private register(file: LoadedFile): void {
    for (const definition of file.definitions) {
      this.owners.set(definition, file);
      if (!definition.isOperation) append(this.importable, definition.name, definition);
    }
    const sources = new Map<string | undefined, string[]>();
    for (const { names = [undefined], path } of file.imports) {
      for (const name of names) append(sources, name, path);
    }
    this.sources.set(file, sources);
  }

  private visible(name: string, user: Definition, accepts: (definition: Definition) => boolean): Definition[] {
    const candidates = this.importable.get(name)?.filter(accepts) ?? [];
    if (candidates.length === 1 && this.wholeFiles.has(this.owners.get(candidates[0]!)!)) return candidates;
    const near = this.offered(name, this.owners.get(user) ?? this.root, candidates);
    return near.length > 0 ? near : this.offered(name, this.root, candidates);
  }

  /** The candidates that `start` defines or imports. The search ends as soon as it has met them all. */
  private offered(name: string, start: LoadedFile, candidates: readonly Definition[]): Definition[] {
    const unmet = new Set(candidates.map((candidate) => this.owners.get(candidate)));
    const files = new Set([start]);
    unmet.delete(start);
    for (const file of files) {
      const sources = this.sources.get(file)!;
      for (const key of [name, undefined]) {
        for (const path of sources.get(key) ?? []) {
          if (unmet.size === 0) return [...candidates];
          const source = this.loader.load(path);
          files.add(source);
          unmet.delete(source);
        }
      }
    }
    return candidates.filter((candidate) => !unmet.has(this.owners.get(candidate)));
  }

  private selectedBy({ names = [], fields, path, specifier, place }: ResolvedImport): Definition[] {
    const file = this.loader.load(path);
    return names.flatMap((name) => {
      const found = this.offered(name, file, this.importable.get(name) ?? []);
      const wanted = fields?.get(name) ?? ['*'];
      const missing = wanted.find(
        (field) => field !== '*' && !found.flatMap(fieldsOf).some((each) => each.name.value === field),
      );
      if (found.length > 0 && missing) {
        fail('unknown-export', place(), `"${specifier}" has no field "${name}.${missing}".`);
      }
      if (found.length > 0) return wanted.includes('*') ? found : found.flatMap((type) => this.partOf(type, wanted));
      const available = file.definitions.flatMap((definition) =>
        definition.isOperation ? [] : (definition.name ?? []),
      );
      fail(
        'unknown-export',
        place(),
        `"${specifier}" has no fragment or type named "${name}". It has: ${available.join(', ') || 'none'}.`,
      );
    });
  }

  private partOf(type: Definition, fields: readonly string[]): Definition[] {
    const parts = withOnlyFields(type, fields);
    for (const part of parts) this.owners.set(part, this.owners.get(type)!);
    return parts;
  }

  /** A field of an interface's type is no use without the types that implement it. */
  private implementersOf({ node }: Definition): Definition[] {
    if (node.kind !== 'InterfaceTypeDefinition') return [];
    const implementsIt = (other: Definition) =>
      'interfaces' in other.node && other.node.interfaces?.some(({ name }) => name.value === node.name.value);
    return [...this.importable.values()]
      .filter((sameName) => sameName.some(implementsIt))
      .flat()
      .filter((each) => !each.isFragment);
  }

  private withReferencedTypes(selected: readonly Definition[]): Set<Definition> {
    const all = new Set(selected);
    for (const definition of all) {
      if (definition.isExecutable) continue;
      const add = ({ name }: { name: { value: string } }) => {
        for (const type of this.visible(name.value, definition, (each) => !each.isFragment)) all.add(type);
      };
      visit(definition.node, { NamedType: add, Directive: add });
      for (const type of this.implementersOf(definition)) all.add(type);
    }
    return all;
  }
}
