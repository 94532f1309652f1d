import { copied, deferDocument, read, readWithLists } from './lazy.js';
import type { LazyPart } from './lazy.js';
import type { RuntimeDocument } from './types.js';

interface ModuleDefinition {
  /** Set for fragments alone. */
  fragment?: string;
  spreads: string[];
  document: LazyPart;
}

/** A GraphQL file whose import comments became real imports. */
export interface FileModule {
  definitions: ModuleDefinition[];
  /** Functions, because imports can be circular. */
  imports: { load: () => FileModule; names?: string[] }[];
}

/**
 * The definitions at `indexes` and the fragments they reach, found on first use.
 * This is for Metro, which recompiles only the file that changed, so one file cannot hold facts about another.
 */
export function linkOnFirstUse(
  root: FileModule,
  indexes: number[],
  hasSource: boolean,
  isSparse?: boolean,
): RuntimeDocument {
  const link = (): LazyPart[] => {
    const linked = new Set(indexes.map((index) => root.definitions[index]!));
    let isSelfContained = true;
    const addReached = (definition: ModuleDefinition, file: FileModule): void => {
      for (const name of definition.spreads) {
        const near = findFragment(name, file);
        const found = near || findFragment(name, root);
        if (!near) isSelfContained = false;
        if (!found || linked.has(found.definition)) continue;
        linked.add(found.definition);
        addReached(found.definition, found.file);
      }
    };
    Array.from(linked).forEach((definition) => addReached(definition, root));
    // Text is parsed anew for each document. A literal is shared, unless its spreads depend on who imports it.
    return Array.from(linked, ({ document }) =>
      isSelfContained || typeof document === 'string' ? document : copied(document),
    );
  };
  return deferDocument(link, hasSource, isSparse ? read : readWithLists);
}

function findFragment(name: string, start: FileModule): { definition: ModuleDefinition; file: FileModule } | undefined {
  const files = new Set([start]);
  for (const file of files) {
    const definition = file.definitions.find((candidate) => candidate.fragment === name);
    if (definition) return { definition, file };
    for (const { load, names } of file.imports) {
      if (!names || names.indexOf(name) >= 0) files.add(load());
    }
  }
  return undefined;
}
