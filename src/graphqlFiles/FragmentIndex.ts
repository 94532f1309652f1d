import { LRUCache } from 'lru-cache';
import { decodeLeniently } from '../disk/decode';
import { FileCache, MIB } from '../disk/FileCache';
import { findFiles, findFolders, type Globs } from '../disk/glob';
import { Snapshot } from '../disk/Snapshot';
import { realPathOf } from '../disk/stat';
import { MAX_FILE_SIZE } from './readGraphqlFile';

/** Up to this many paths, every use checks them all. Above it, that would make a build quadratic. */
const SMALL_INDEX = 200;
/** After a full check of a large index, the next one waits this many times as long as that check took. */
const CHECK_SPACING = 20;

const FRAGMENT_HEAD = /\bfragment(?=(?:[\s,]|#.*\n)+(\w+)(?:[\s,]|#.*\n)*(?:on\b|\())/g;

/** Rules out the files and tags that need not be parsed for a name. So a broken one fails only the documents that need it. */
export function possibleFragmentNames(text: string): Set<string> {
  return new Set(Array.from(text.matchAll(FRAGMENT_HEAD), (match) => match[1]!));
}

const namesByFile = new FileCache({ capacity: 32 * MIB, maxFileSize: MAX_FILE_SIZE }, (file, bytes) =>
  possibleFragmentNames(decodeLeniently(file, bytes).text),
);

const indexes = new LRUCache<string, FragmentIndex>({ max: 16 });

/** Which of the files in the option `fragments` seem to define which fragment. One index serves a whole process. */
export class FragmentIndex {
  private filesByName = new Map<string, string[]>();
  private snapshot?: Snapshot;
  private nextFullCheck = 0;

  private constructor(private readonly globs: Globs) {}

  static of(globs: Globs): FragmentIndex {
    const key = JSON.stringify(globs);
    if (!indexes.has(key)) indexes.set(key, new FragmentIndex(globs));
    return indexes.get(key)!;
  }

  /**
   * The files that may define `name`, and `allPaths` if the answer depends on more than those files.
   * `isChecked` says that this compilation has been given `allPaths` already.
   */
  find(name: string, isChecked: boolean): { files: readonly string[]; allPaths?: Iterable<string> } {
    const known = this.filesByName.get(name);
    if (isChecked) return { files: known ?? [] };
    const isLarge = (this.snapshot?.size ?? 0) > SMALL_INDEX;
    const isPlainHit = isLarge && known?.length === 1 && this.snapshot!.isCurrent(known);
    if (isPlainHit && performance.now() < this.nextFullCheck) return { files: known };

    const snapshot = this.refresh();
    const files = this.filesByName.get(name) ?? [];
    return snapshot.size > SMALL_INDEX && files.length === 1 ? { files } : { files, allPaths: snapshot.paths() };
  }

  private refresh(): Snapshot {
    const start = performance.now();
    if (!this.snapshot?.isCurrent()) {
      // A scan that fails must not leave the old state looking valid.
      this.snapshot = undefined;
      this.snapshot = this.scan();
    }
    const end = performance.now();
    this.nextFullCheck = end + Math.min((end - start) * CHECK_SPACING, 2000);
    return this.snapshot;
  }

  private scan(): Snapshot {
    const snapshot = new Snapshot();
    findFolders(this.globs).forEach((folder) => snapshot.add(folder));
    this.filesByName = new Map();
    for (const file of new Set(findFiles(this.globs).map((path) => realPathOf(path)))) {
      snapshot.add(file);
      for (const name of namesByFile.read(file)) {
        this.filesByName.set(name, [...(this.filesByName.get(name) ?? []), file]);
      }
    }
    return snapshot;
  }
}
