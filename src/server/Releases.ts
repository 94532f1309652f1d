import { resolve, sep } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { stampOf, tryStat } from '../disk/stat';
import {
  parseManifest,
  placeOfEntry,
  readManifest,
  withoutPrefix,
  type DocumentId,
  type ManifestEntry,
} from '../persist/manifest';
import { manifestFilesAt } from '../persist/manifestFiles';
import { memoize } from '../util/memoize';

/** A manifest in any of the three formats, the path of one, the path of a folder of them, or a list of those. */
export type ManifestSource = object | string | readonly (object | string)[];

export interface ReloadOptions {
  /** Follows the files as they are added, changed and deleted. */
  reload?: boolean;
  /** Hears of a file that cannot be used while reloading. By default, that is printed. */
  onReloadError?(error: Error): void;
}

/** The operations of all the manifests at one moment. */
export interface Listed {
  readonly textsById: ReadonlyMap<string, string>;
  readonly texts: ReadonlySet<string>;
}

/** A file's path, or a manifest that was given as an object. */
type Key = string | object;

const RELOAD_MS = 1000;

/** The manifests of the releases that a server accepts. It looks for changes when it is asked, and so needs no timer. */
export class Releases {
  private readonly sources: readonly Key[];
  private manifests = new Map<Key, readonly ManifestEntry[]>();
  private listed: Listed = { textsById: new Map(), texts: new Set() };
  /** Of the sources' files when they were last read, whether or not that worked. */
  private stamps = '';
  private checkedAt = performance.now();
  private reported = new Set<string>();

  constructor(
    source: ManifestSource,
    private readonly options: ReloadOptions,
  ) {
    this.sources = [source].flat().map((each) => (typeof each === 'string' ? resolve(each) : each));
    const [error] = this.load();
    if (error) throw error;
  }

  get current(): Listed {
    if (this.options.reload && performance.now() - this.checkedAt >= RELOAD_MS) {
      this.checkedAt = performance.now();
      this.report(this.load());
    }
    return this.listed;
  }

  /** A manifest that cannot be used keeps the entries that it had. Returns why. */
  private load(): Error[] {
    const errors: Error[] = [];
    const attempt = <Result>(task: () => Result): Result | undefined => {
      try {
        return task();
      } catch (error) {
        return void errors.push(error as Error);
      }
    };
    const away = new Set<Key>();
    const keys = this.sources.flatMap((source): Key[] => {
      const files = typeof source === 'string' ? attempt(() => filesAt(source)) : [source];
      return files ?? this.knownFilesAt(source as string).filter((file) => away.add(file));
    });
    const stamps = keys.map((key) => (typeof key === 'string' ? `${key} ${stampOf(key)}` : '')).join('\n');
    // What failed may work now with no change of its stamp, as after running out of file handles.
    if (stamps === this.stamps && keys.length === this.manifests.size && this.reported.size === 0) return errors;
    this.stamps = stamps;

    const entriesOf = (key: Key) => (away.has(key) ? undefined : attempt(() => entriesIn(key)));
    const read = new Map(keys.map((key) => [key, entriesOf(key) ?? this.manifests.get(key) ?? []]));
    const isUnchanged = (key: Key) => read.get(key) === this.manifests.get(key);
    if (read.size === this.manifests.size && keys.every(isUnchanged)) return errors;
    const list = new ListBuilder();
    // The unchanged ones come first, so that a new file never takes an id from a client that is being served.
    for (const key of [...keys.filter(isUnchanged), ...keys.filter((each) => !isUnchanged(each))]) {
      if (attempt(() => list.add(key, read.get(key)!))) continue;
      read.set(key, this.manifests.get(key) ?? []);
      attempt(() => list.add(key, read.get(key)!));
    }
    this.manifests = read;
    this.listed = list;
    return errors;
  }

  /** A deployment may take a whole folder away for a moment. */
  private knownFilesAt(source: string): Key[] {
    return [...this.manifests.keys()].filter(
      (key) => typeof key === 'string' && (key === source || key.startsWith(source + sep)),
    );
  }

  /** Each error once, for as long as it lasts. */
  private report(errors: readonly Error[]): void {
    const { onReloadError = printError } = this.options;
    const fresh = errors.filter(({ message }) => !this.reported.has(message));
    this.reported = new Set(errors.map(({ message }) => message));
    fresh.forEach((error) => onReloadError(error));
  }
}

class ListBuilder implements Listed {
  readonly textsById = new Map<string, string>();
  readonly texts = new Set<string>();
  private readonly owners = new Map<string, Key>();

  /** Adds all of a manifest's entries, or throws and adds none. */
  add(key: Key, entries: readonly ManifestEntry[]): true {
    const own = new Map<string, string>();
    for (const { id: given, text } of entries) {
      const id = withoutPrefix(String(given));
      if ((own.get(id) ?? this.textsById.get(id) ?? text) !== text) {
        failOnTwoTexts(given, key, this.owners.get(id) ?? key);
      }
      own.set(id, text);
    }
    for (const [id, text] of own) {
      this.textsById.set(id, text);
      this.texts.add(text);
      this.owners.set(id, key);
    }
    return true;
  }
}

function failOnTwoTexts(id: DocumentId, key: Key, other: Key): never {
  const message = `The id "${id}" has another text in ${typeof other === 'string' ? other : 'a manifest that was given as an object'}.`;
  if (typeof key === 'string') fail('duplicate-id', { ...placeOfEntry(key, id), fileText: undefined }, message);
  throw new TypeError(message);
}

function filesAt(path: string): string[] {
  return tryStat(path)
    ? manifestFilesAt(path)
    : fail('file-access', startOfFile(path), 'There is no such file or folder.');
}

const entriesOfObject = memoize((manifest: object) => {
  const parsed = parseManifest(manifest);
  if ('fault' in parsed) throw new TypeError(parsed.fault);
  return parsed.entries;
});

function entriesIn(key: Key): readonly ManifestEntry[] {
  return typeof key === 'string' ? readManifest(key).entries : entriesOfObject(key);
}

function printError({ message }: Error): void {
  console.error(`graphql-precompile: This manifest keeps the operations that it had. ${message}`);
}
