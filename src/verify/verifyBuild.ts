import type { ProblemCode } from '../diagnostics/codes';
import { locatorFor, startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { UsageError } from '../diagnostics/UsageError';
import { readBytes } from '../disk/FileCache';
import { findFiles } from '../disk/glob';
import { canonical, pathFrom, shortPath } from '../disk/paths';
import { isFile, tryStat } from '../disk/stat';
import { operationHeadsIn } from '../document/scanDefinitions';
import { readManifest, withoutPrefix } from '../persist/manifest';
import { resultOf } from '../project/CommandResult';
import type { CommandResult, VerifyData, VerifyFlags } from '../project/commandTypes';
import { withProgress, type SourceScope } from '../project/scope';
import { failUnreadable } from '../project/sources';
import { append } from '../util/collections';
import { count } from '../util/count';
import { scanBundle } from './scanBundle';

const SHA_256 = /^(?:sha256:)?[\da-f]{64}$/;

/** A shorter id could be in a file by chance. */
const SHORTEST_HASH = 16;

/** Holds the built JavaScript in the scope's folders to a manifest. */
export function verifyBuild(scope: SourceScope, { manifest }: VerifyFlags): VerifyData & CommandResult {
  const { cwd, globs: folders } = scope;
  if (folders.length === 0) throw new UsageError('The folder of the build is required.');
  return resultOf<VerifyData>(scope, { files: 0, ids: [], unlisted: [] }, () => {
    const files = folders.flatMap((folder) => builtFiles(pathFrom(cwd, folder), cwd));
    const { entries } = readManifest(pathFrom(cwd, manifest));
    const listed = new Set(entries.map(({ id }) => withoutPrefix(String(id))));
    const isListed = (id: string) => listed.has(withoutPrefix(id));
    const idsByOperation = new Map<string, string[]>();
    for (const { id, text } of entries) {
      for (const operation of operationHeadsIn(text)) append(idsByOperation, operation, withoutPrefix(String(id)));
    }

    const ids = new Set<string>();
    const errors: Problem[] = [];
    for (const file of withProgress(files, scope)) {
      const text = readBytes(file).toString();
      const locate = locatorFor(file, text);
      const report = (code: ProblemCode, offset: number, message: string) =>
        errors.push({ code, message, place: { ...locate(offset), fileText: undefined } });
      const found = scanBundle(file.endsWith('.html') ? moduleScriptsOf(text) : text);
      // An app may have a `documentId` of its own, so one counts only if something shows it to be an operation's.
      const own = found.ids.filter(({ id, isOnDocument }) => isOnDocument || isListed(id) || SHA_256.test(id));
      for (const { id, offset, operation } of own) {
        ids.add(id);
        if (isListed(id)) continue;
        const message = `The id "${id}"${operation ? ` of the ${operation}` : ''} is not in ${manifest}. Write the manifest again, from the sources and options of this build.`;
        report('unlisted-id', offset, message);
      }

      const withIds = new Set(own.flatMap(({ id, operation }) => [withoutPrefix(id), operation]));
      // A server's bundle may hold the manifest itself, where a hash is no `documentId`.
      const hasId = (id: string) => withIds.has(id) || (id.length >= SHORTEST_HASH && text.includes(id));
      for (const [operation, offset] of found.operations) {
        if (withIds.has(operation) || (idsByOperation.get(operation)?.some(hasId) ?? true)) continue;
        const message = `The ${operation} is here without its id, so the server would refuse it. Another tool took its script before we did.`;
        report('missing-id', offset, message);
      }
    }
    if (ids.size === 0) {
      const message = `No documentId is in the ${count(files.length, 'file')} of ${folders.join(' ')}. Was it built with persist? The output "id" leaves none to find, and nor does a page that is rendered at build time.`;
      errors.push({ code: 'no-ids', place: startOfFile(pathFrom(cwd, manifest)), message });
    }
    return { files: files.length, ids: [...ids], unlisted: [...ids].filter((id) => !isListed(id)), errors };
  });
}

function builtFiles(path: string, cwd: string): string[] {
  if (isFile(path)) return [path];
  if (!tryStat(path)) throw new UsageError(`There is no folder ${shortPath(cwd, path)}`);
  return findFiles(
    { cwd: canonical(path), patterns: ['**/*.{js,mjs,cjs,bundle,jsbundle,html}'] },
    { dot: true, onUnreadable: failUnreadable },
  );
}

/** Astro puts a small script into its page. The rest is blanked, since a page's data may have a `documentId` too. */
function moduleScriptsOf(html: string): string {
  return html.replace(
    /(<script type="module">)([^]*?)(?=<\/script>)|<?[^<]*/g,
    (whole, tag?: string, script: string = '') => ' '.repeat((tag ?? whole).length) + script,
  );
}
