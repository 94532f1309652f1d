import { basename, dirname, extname, join } from 'node:path';
import { CompileError } from '../diagnostics/problem';
import { commonFolder, isOutside, relativePath } from '../disk/paths';
import { foldersUpFrom } from '../disk/stat';
import { isFragment, scanDefinitions } from '../document/scanDefinitions';
import { tokensOf } from '../document/TokenStream';
import { tagOrLoaderAt } from '../find/findSites';
import { possibleFragmentNames } from '../graphqlFiles/FragmentIndex';
import { Modules } from '../javascript/Modules';
import type { Path } from '../javascript/Path';
import { readScript, readScriptText } from '../javascript/parseScript';
import { roughText, textArgumentOf } from '../javascript/roughText';
import { isScriptOrComponent, type Settings } from '../options/settings';
import { Resolver } from '../resolve/Resolver';
import { append } from '../util/collections';
import { ambiguousFinding, type Finding } from './Finding';
import type { Trial } from './trial';

interface Candidate {
  readonly file: string;
  /** Its tokens, which are equal for two that differ only in layout. */
  readonly text: string;
  readonly spreads: readonly string[];
}

/** Globs for the option `fragments`: as wide as they can be, short of a file with another fragment of a wanted name. */
export function findFragments({ notFound, files }: Trial, settings: Settings): Finding[] {
  const { cwd } = settings;
  const wanted = new Set(notFound.flatMap((missing) => (missing.kind === 'fragment' ? missing.name : [])));
  if (wanted.size === 0) return [];
  const byName = candidatesIn(files, settings);
  const chosen = new Set<string>();
  const disputed = new Map<string, Candidate[]>();
  for (const name of wanted) {
    const all = byName.get(name) ?? [];
    const written = all.filter(({ file }) => !isGeneratedCode(file));
    const candidates = written.length > 0 ? written : all;
    if (new Set(candidates.map(({ text }) => text)).size > 1) disputed.set(name, candidates);
    else if (candidates[0]) chosen.add(candidates[0].file);
    for (const spread of candidates.flatMap(({ spreads }) => spreads)) wanted.add(spread);
  }
  // Prefer the duplicate in a folder that is already chosen.
  const folders = new Set(Array.from(chosen, (file) => dirname(file)));
  const notes = [...disputed].flatMap(([name, candidates]) => {
    const near = candidates.filter(({ file }) => folders.has(dirname(file)));
    if (near.length === 1) chosen.add(near[0]!.file);
    const answers = candidates.map(({ file }) => ({ fragments: [relativePath(cwd, file)] }));
    return near.length !== 1 && notFound.some((missing) => missing.kind === 'fragment' && missing.name === name)
      ? ambiguousFinding(`the fragment "${name}"`, answers)
      : [];
  });
  if (chosen.size === 0) return notes.slice(0, 3);

  const isRivalled = (name: string) => new Set(byName.get(name)?.map(({ text }) => text)).size > 1;
  const avoided = [...wanted].flatMap((name) =>
    (byName.get(name) ?? []).filter(({ file }) => !chosen.has(file) && (isRivalled(name) || isGeneratedCode(file))),
  );
  return [
    {
      options: {
        fragments: globsFor(
          [...chosen],
          avoided.map(({ file }) => file),
          cwd,
        ),
      },
    },
    ...notes.slice(0, 3),
  ];
}

function candidatesIn(files: readonly string[], settings: Settings): Map<string, Candidate[]> {
  const byName = new Map<string, Candidate[]>();
  for (const file of files) {
    for (const text of textsIn(file, settings)) {
      for (const { name = '', start, end } of scanDefinitions(text).filter(isFragment)) {
        const tokens = Array.from(tokensOf(text.slice(start, end)), ({ kind, value }) => value ?? kind);
        const spreads = tokens.filter((token, index) => tokens[index - 1] === '...' && token !== 'on');
        append(byName, name, { file, text: tokens.join(' '), spreads });
      }
    }
  }
  return byName;
}

/** The text of a GraphQL file, or of each tag in a script. The option finds no fragment in a string. */
function textsIn(file: string, settings: Settings): string[] {
  const text = readScriptText(file);
  if (!isScriptOrComponent(file)) return [text];
  const modules = new Modules(new Resolver(settings, () => {}), () => {});
  const isTag = (call: Path) => tagOrLoaderAt(call, { settings, modules })?.kind === 'tag';
  try {
    return possibleFragmentNames(text).size > 0
      ? readScript(file)
          .index.calls.filter(isTag)
          .map((call) => roughText(textArgumentOf(call)))
      : [];
  } catch (error) {
    if (error instanceof CompileError) return [];
    throw error;
  }
}

/** A generator repeats the fragments that the project has written. */
function isGeneratedCode(file: string): boolean {
  return (
    /generated/i.test(join(basename(dirname(file)), basename(file))) ||
    /@generated|auto-?generated/i.test(readScriptText(file).slice(0, 300))
  );
}

function globsFor(chosen: readonly string[], avoided: readonly string[], cwd: string): string[] {
  const top = commonFolder(chosen)!;
  const globOf = (file: string) => {
    const isClear = (folder: string) =>
      !avoided.some((each) => extname(each) === extname(file) && !isOutside(folder, each));
    // The project's own folder would take in its output and its tests.
    const widest = [...foldersUpFrom(dirname(file))].findLast(
      (folder) => !isOutside(top, folder) && isOutside(folder, cwd) && isClear(folder),
    );
    return widest ? `${relativePath(cwd, widest)}/**/*${extname(file)}` : relativePath(cwd, file);
  };
  return [...new Set(chosen.map(globOf))].sort();
}
