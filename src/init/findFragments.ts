import { basename, dirname, extname, join } from 'node:path';
import { commonFolder, isOutside, relativePath } from '../disk/paths';
import { foldersUpFrom } from '../disk/stat';
import { readScriptText } from '../javascript/parseScript';
import type { Settings } from '../options/settings';
import { twoAnswers, type Finding } from './Finding';
import type { Trial } from './trial';

interface Candidate {
  readonly file: string;
  /** Its tokens, which are equal for two that differ only in layout. */
  readonly text: string;
}

const TOKEN = /"(?:\\.|[^"\\\n])*"|#.*|\.\.\.|\w+|[^\s,]/g;

/** Globs for the option `fragments`: as wide as they can be, short of a file with another fragment of a wanted name. */
export function findFragments({ lacks, files }: Trial, { cwd }: Settings): Finding[] {
  const wanted = new Set(lacks.flatMap((lack) => (lack.kind === 'fragment' ? lack.name : [])));
  if (wanted.size === 0) return [];
  const byName = candidatesIn(files);
  const chosen = new Set<string>();
  const disputed = new Map<string, Candidate[]>();
  for (const name of wanted) {
    const all = byName.get(name) ?? [];
    const written = all.filter(({ file }) => !isGeneratedCode(file));
    const candidates = written.length > 0 ? written : all;
    if (new Set(candidates.map(({ text }) => text)).size > 1) disputed.set(name, candidates);
    else if (candidates[0]) chosen.add(candidates[0].file);
    for (const [, spread] of candidates
      .map(({ text }) => text)
      .join()
      .matchAll(/\.\.\. (?!on )(\w+)/g)) {
      wanted.add(spread!);
    }
  }

  // Where the others are says which of two is meant.
  const folders = new Set(Array.from(chosen, (file) => dirname(file)));
  const notes = [...disputed].flatMap(([name, candidates]) => {
    const near = candidates.filter(({ file }) => folders.has(dirname(file)));
    if (near.length === 1) chosen.add(near[0]!.file);
    const answers = candidates.map(({ file }) => ({ fragments: [relativePath(cwd, file)] }));
    return near.length !== 1 && lacks.some((lack) => lack.kind === 'fragment' && lack.name === name)
      ? twoAnswers(`the fragment "${name}"`, answers)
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

function candidatesIn(files: readonly string[]): Map<string, Candidate[]> {
  const byName = new Map<string, Candidate[]>();
  for (const file of files) {
    const code = readScriptText(file);
    for (const { 1: name, index } of code.matchAll(/\bfragment\s+(\w+)(?=\s+on\s|\s*\()/g)) {
      byName.set(name!, [...(byName.get(name!) ?? []), { file, text: definitionAt(code, index) }]);
    }
  }
  return byName;
}

function definitionAt(code: string, start: number): string {
  const tokens: string[] = [];
  let depth = 0;
  for (const [token] of code.slice(start).matchAll(TOKEN)) {
    if (!token.startsWith('#')) tokens.push(token);
    if (token === '{' || token === '(') depth++;
    if ((token === '}' || token === ')') && --depth === 0 && token === '}') break;
  }
  return tokens.join(' ');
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
