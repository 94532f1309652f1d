import { startOfFile, type Place } from '../diagnostics/place';
import { fail, theOtherOne } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { mergeDefinitions } from '../document/merge';
import { sourceText } from '../document/print';
import { resolverOver, withReachedFragments, type FragmentResolver } from '../document/reachedFragments';
import { selfContained, type LinkedDocument } from './documents';
import { withFragmentIndex } from './fragmentsByName';
import type { Linker } from './Linker';

export function linkFile(linker: Linker, path: string): LinkedFile {
  return linker.once(linkFile, path, () => new LinkedFile(linker, path));
}

/** A GraphQL file with its imports followed, and the documents that it exports. */
export class LinkedFile {
  /** The file's own definitions, then the imported types, then the imported fragments that are reached. */
  readonly whole: LinkedDocument;
  /** The first definition of each named export. */
  readonly named: ReadonlyMap<string, Definition>;
  /** Set for a file of type definitions under `schemaFiles: "text"`. */
  readonly text?: string;
  private readonly first?: Definition;
  private readonly resolve: FragmentResolver;
  private readonly selections = new Map<Definition, LinkedDocument>();

  constructor(
    linker: Linker,
    readonly path: string,
  ) {
    const { settings } = linker;
    const graph = linker.importGraph(path);
    const own = graph.root.definitions;
    const imported = graph.imported();
    // A file with only imports is an index: it stands for all that it imports.
    const exported = mergeDefinitions(own.length > 0 ? own : imported.filter((each) => each.isFragment));
    const roots = graph.withJoinedFields([...exported, ...newTypes(imported, own)]);
    if (roots.length === 0) {
      fail('syntax', startOfFile(path), 'This file has no definitions, and imports no fragments or types.');
    }

    const resolve = withFragmentIndex(linker, (spread, parent) => graph.fragment(spread.name.value, parent));
    const definitions = withReachedFragments(roots, resolve);
    this.whole = selfContained(definitions, () => roots[0]!.place());
    this.resolve = resolverOver(definitions);
    this.named = namedExports(exported);
    if (settings.defaultExport === 'first') {
      this.first = exported.find((each) => each.isOperation) ?? exported.find((each) => each.isFragment);
    }
    if (settings.schemaFiles === 'text' && !definitions.some((each) => each.isExecutable)) {
      this.text = sourceText(definitions, settings);
    }
  }

  /** Exports with the same definitions are the same object, so they are compiled and emitted once. */
  select(name: string, place: () => Place): LinkedDocument {
    if (name === 'default') return this.first ? this.startingWith(this.first) : this.whole;
    const definition = this.named.get(name);
    if (definition) return this.startingWith(definition);
    const names = ['default', ...this.named.keys()].join(', ');
    fail('unknown-export', place(), `${this.path} has no operation or fragment named "${name}". It exports: ${names}.`);
  }

  startingWith(root: Definition): LinkedDocument {
    const known = this.selections.get(root);
    if (known) return known;
    const definitions = withReachedFragments([root], this.resolve);
    const all = this.whole.definitions;
    const isWhole = definitions.length === all.length && definitions.every((each, index) => each === all[index]);
    const selection = isWhole ? this.whole : selfContained(definitions, () => root.place());
    this.selections.set(root, selection);
    return selection;
  }
}

/** Two files may well declare the same scalar. */
function newTypes(imported: readonly Definition[], own: readonly Definition[]): Definition[] {
  const types = imported.filter((each) => !each.isExecutable);
  if (types.length === 0) return [];
  const seen = new Set(own.map((each) => each.canonical));
  return types.filter(({ canonical }) => !seen.has(canonical) && seen.add(canonical));
}

/** An operation wins over a fragment of the same name. */
function namedExports(definitions: readonly Definition[]): Map<string, Definition> {
  const named = new Map<string, Definition>();
  for (const definition of definitions) {
    const { name } = definition;
    if (!definition.isExecutable || name === undefined || name === 'default') continue;
    const other = named.get(name);
    if (other?.isOperation && definition.isOperation) {
      const related = theOtherOne(other.place());
      fail(
        'unique-operation-names',
        definition.place(),
        `There are two operations named "${name}". Rename one of them.`,
        related,
      );
    }
    if (!other?.isOperation) named.set(name, definition);
  }
  return named;
}
