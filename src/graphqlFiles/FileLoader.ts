import { isFile, realPathOf } from '../disk/stat';
import type { Definition } from '../document/Definition';
import type { Settings } from '../options/settings';
import type { Resolver } from '../resolve/Resolver';
import { HeapBudget } from './HeapBudget';
import { readGraphqlFile, type FileImport } from './readGraphqlFile';

export interface ResolvedImport extends FileImport {
  readonly path: string;
}

export interface LoadedFile {
  readonly path: string;
  readonly definitions: readonly Definition[];
  readonly imports: readonly ResolvedImport[];
}

interface LoaderParts {
  readonly settings: Settings;
  readonly resolver: Resolver;
  readonly onRead: (file: string) => void;
  /** Runs once on each file's own definitions. */
  readonly rewrite?: (definitions: readonly Definition[]) => readonly Definition[];
}

/** Reads each GraphQL file once for one compilation, so that all its documents see the same state. */
export class FileLoader {
  private readonly loaded = new Map<string, LoadedFile>();
  private readonly budget: HeapBudget;

  constructor(private readonly parts: LoaderParts) {
    this.budget = new HeapBudget(parts.settings);
  }

  /** Starts from the text that a host has for a file, which need not be on disk. Returns the file's real path. */
  open(file: string, text?: string): string {
    const path = isFile(file) ? realPathOf(file) : file;
    return this.load(path, text).path;
  }

  load(path: string, text?: string): LoadedFile {
    const known = this.loaded.get(path);
    if (known) return known;
    const { settings, resolver, onRead, rewrite } = this.parts;
    onRead(path);
    const { definitions, imports } = readGraphqlFile(path, settings, this.budget, text);
    const file = {
      path,
      definitions: rewrite ? rewrite(definitions) : definitions,
      imports: imports.map((each) => ({ ...each, path: resolver.graphqlFile(each.specifier, path, each.place) })),
    };
    this.loaded.set(path, file);
    return file;
  }
}
