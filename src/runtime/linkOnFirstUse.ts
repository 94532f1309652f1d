import { deferDocument } from './lazy.js';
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
export function linkOnFirstUse(root: FileModule, indexes: number[], hasSource: boolean): RuntimeDocument {
  return deferDocument(() => {
    const linked = new Set(indexes.map((index) => root.definitions[index]!));
    const addReached = (definition: ModuleDefinition, file: FileModule): void => {
      for (const name of definition.spreads) {
        const found = findFragment(name, [file, root]);
        if (!found || linked.has(found.definition)) continue;
        linked.add(found.definition);
        addReached(found.definition, found.file);
      }
    };
    Array.from(linked).forEach((definition) => addReached(definition, root));
    return Array.from(linked, (definition) => definition.document);
  }, hasSource);
}

function findFragment(
  name: string,
  starts: FileModule[],
): { definition: ModuleDefinition; file: FileModule } | undefined {
  const files = new Set(starts);
  for (const file of files) {
    const definition = file.definitions.find((candidate) => candidate.fragment === name);
    if (definition) return { definition, file };
    for (const { load, names } of file.imports) {
      if (!names || names.indexOf(name) >= 0) files.add(load());
    }
  }
  return undefined;
}
