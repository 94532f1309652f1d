import { locatorFor } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { readBytes } from '../disk/FileCache';
import { findFiles } from '../disk/glob';
import { canonical, pathFrom } from '../disk/paths';
import { isFile, tryStat } from '../disk/stat';
import { failUnreadable } from '../project/sources';
import { entriesOf, lookupOver } from '../server/createLookup';
import { count } from '../util/count';
import { EXIT, UsageError, type Command } from './Command';
import { printProblems } from './printProblems';
import { shortPath, withProgress } from './report';
import { searchWithoutIds } from './withoutIds';

/** A property with a literal value, however a minifier has quoted it, also inside the `eval` of a development build. */
const DOCUMENT_ID =
  /[{,](?:\s|\\n)*(?:\\?["'`])?documentId(?:\\?["'`])?\s*:\s*(?:(\\?["'`])((?:(?!\1|\$\{)(?:\\.|[^\\\n]))+)\1|(-?[\d.][\w.+-]*))(?=(?:\s|\\n)*[,}])/g;

export const verify: Command = {
  summary: 'Check that every id in the built JavaScript is in the manifest, and that no listed operation lacks its id.',
  operands: 'DIR',
  flags: { manifest: { argument: 'FILE', description: 'The manifest that the server will have. Required.' } },

  run({ cwd, globs: folders }, { manifest }) {
    if (folders.length === 0) throw new UsageError('The folder of the build is required.');
    if (typeof manifest !== 'string' || !manifest) throw new UsageError('--manifest FILE is required.');
    const files = folders.flatMap((folder) => builtFiles(pathFrom(cwd, folder)));
    const entries = entriesOf(pathFrom(cwd, manifest));
    const lookup = lookupOver(entries);
    const findWithoutIds = searchWithoutIds(entries);
    const ids = new Set<string>();
    const errors: Problem[] = [];
    for (const file of withProgress(files)) {
      const text = readBytes(file).toString();
      const code = file.endsWith('.html') ? moduleScriptsOf(text) : text;
      const locate = locatorFor(file, text);
      const idsInFile = new Set<string>();
      for (const { 2: quoted, 3: number, index } of code.matchAll(DOCUMENT_ID)) {
        const id = quoted === undefined ? String(Number(number)) : unescape(quoted);
        ids.add(id);
        idsInFile.add(id);
        if (lookup(id) !== undefined) continue;
        errors.push({ place: { ...locate(index), code: undefined }, message: `The id "${id}" is not in ${manifest}.` });
      }
      for (const [head, offset] of findWithoutIds(code, idsInFile)) {
        const message = `The ${head} is here without its id, so the server would refuse it. Another tool took its script before we did.`;
        errors.push({ place: { ...locate(offset), code: undefined }, message });
      }
    }

    printProblems({ error: errors });
    if (ids.size === 0) {
      console.error(
        `No documentId is in the ${count(files.length, 'file')} of ${folders.join(' ')}. Was it built with persist? The output "id" leaves none to find, and nor does a page that is rendered at build time.`,
      );
      return EXIT.problems;
    }
    const missing = [...ids].filter((id) => lookup(id) === undefined).length;
    console.log(
      `${count(ids.size, 'id')} in ${count(files.length, 'file')}: ${missing} not in ${shortPath(pathFrom(cwd, manifest))}.`,
    );
    return errors.length > 0 ? EXIT.problems : EXIT.fine;
  },
};

function builtFiles(path: string): string[] {
  if (isFile(path)) return [path];
  if (!tryStat(path)) throw new UsageError(`There is no folder ${shortPath(path)}`);
  return findFiles(
    { cwd: canonical(path), patterns: ['**/*.{js,mjs,cjs,bundle,jsbundle,html}'] },
    { dot: true, onUnreadable: failUnreadable },
  );
}

/** Astro puts a small script into its page. The rest is blanked, since a page's data may have a `documentId` too. */
function moduleScriptsOf(html: string): string {
  return html.replace(
    /(<script type="module">[^]*?<\/script>)|<?[^<]*/g,
    (whole, script?: string) => script ?? ' '.repeat(whole.length),
  );
}

function unescape(text: string): string {
  const named: Record<string, string> = { n: '\n', r: '\r', t: '\t' };
  return text.replace(
    /\\(?:u\{([\da-f]+)\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gi,
    (_, a?: string, b?: string, c?: string, other = '') => {
      const hex = a ?? b ?? c;
      return hex ? String.fromCodePoint(parseInt(hex, 16)) : (named[other as string] ?? (other as string));
    },
  );
}
