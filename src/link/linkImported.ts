import { dirname } from 'node:path';
import { stampOf } from '../disk/stat';
import type { DocumentSite } from '../find/sites';
import { Linker } from './Linker';
import type { Link } from './LinkSession';

/** The stamp of each path that was read, and of its folder, in which a new file could take its place. */
interface Reads {
  readonly files: Map<string, string>;
  readonly folders: Map<string, string>;
}

interface ImportedLink extends Reads {
  readonly link: Link;
  /** What decides the result, besides the files. */
  readonly terms: readonly unknown[];
  readonly awaitsFiles: boolean;
}

/** By the tag's node, which lives only as long as its module's text stays the same. */
const importedLinks = new WeakMap<object, ImportedLink>();

/** A fragment is the same for each of its importers, so it is linked once, and after that its files are only checked. */
export function linkImported(
  importer: Linker,
  site: DocumentSite,
  link: (linker: Linker, site: DocumentSite) => Link,
): Link {
  const { node } = site.path;
  const terms = [importer.settings, importer.macroSource, importer.files];
  let known = importedLinks.get(node);
  if (!known || known.terms.some((term, index) => term !== terms[index]) || !isCurrent(known)) {
    // The linker is remembered, since `LinkSession` interrupts a link in a long chain and then starts it again.
    const { linker, ...reads } = importer.once(linkImported, node, () => recordingLinker(importer, site));
    try {
      known = { link: link(linker, site), terms, awaitsFiles: linker.awaitsFiles, ...reads };
    } catch (error) {
      for (const path of reads.files.keys()) importer.onRead(path);
      throw error;
    }
    importedLinks.set(node, known);
  }
  for (const path of known.files.keys()) importer.onRead(path);
  importer.awaitsFiles ||= known.awaitsFiles;
  return known.link;
}

/** A new linker. The importer's would answer from its memos, and so not report the files that the answer came from. */
function recordingLinker(importer: Linker, { path: { script } }: DocumentSite): Reads & { linker: Linker } {
  const { settings, macroSource } = importer;
  const [files, folders] = [new Map<string, string>(), new Map<string, string>()];
  const onRead = (path: string) => {
    files.set(path, stampOf(path));
    folders.set(dirname(path), stampOf(dirname(path)));
  };
  const linker = new Linker({
    file: script.file,
    settings,
    macroSource,
    files: importer.files,

    onRead,
    importer,
  });
  return { linker, files, folders };
}

function isCurrent({ files, folders }: Reads): boolean {
  return [...files, ...folders].every(([path, stamp]) => stampOf(path) === stamp);
}
