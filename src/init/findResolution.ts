import { basename, dirname, join, relative } from 'node:path';
import type { Missing } from '../diagnostics/problem';
import { entriesOf } from '../disk/findUp';
import { lazily } from '../util/memoize';
import { relativePath } from '../disk/paths';
import { readScriptText } from '../javascript/parseScript';
import type { Options } from '../options/Options';
import { COMPONENT_EXTENSIONS, isScriptOrComponent, scriptEndings, type Settings } from '../options/settings';
import { likelyImportsIn } from '../project/followImports';
import { aliasNameOf, dependenciesOf, packageFolderOf, packageNameOf } from '../resolve/packages';
import { isPath, resolveFile, withCompiledEnding } from '../resolve/resolveFile';
import { Resolver } from '../resolve/Resolver';
import { configPath, ambiguousFinding, type Finding } from './Finding';

import type { Trial } from './trial';

type MissingImport = Extract<Missing, { kind: 'import' }>;

/** Aliases, roots and endings, from what the imports that fail have in common with the files that exist. */
export function findResolution({ notFound, files }: Trial, settings: Settings): Finding[] {
  const failing = notFound.filter((missing): missing is MissingImport => missing.kind === 'import');
  const packages = dependenciesOf(settings.cwd);
  const bare = failing.filter(({ specifier }) => !isPath(specifier) && !packages.has(packageNameOf(specifier)));
  const resolver = new Resolver(settings, () => {});
  const prefixes = new Set(bare.map(({ specifier }) => specifier.split('/')[0]!));
  const others = lazily(() =>
    files.flatMap((importer) =>
      likelyImportsIn(readScriptText(importer)).map((specifier) => ({ specifier, importer })),
    ),
  );

  const aliases = [...prefixes].flatMap((prefix) => {
    const own = bare.map(({ specifier }) => specifier).filter((specifier) => isBelow(prefix, specifier));
    const find = (name: string) =>
      findAlias(
        name,
        own.filter((each) => isBelow(name, each)),
        { files, settings, others },
      );
    // Try `@app` first. If no folder fits that, `@app/ui` may be the alias.
    return find(prefix) ?? [...new Set(own.map(aliasNameOf))].flatMap((name) => find(name) ?? []);
  });
  const tried = failing.flatMap(({ specifier, importer }) => resolver.module(specifier, importer).tried);
  return [...aliases, ...findEndings(tried, settings)];
}

function isBelow(name: string, specifier: string): boolean {
  return specifier === name || specifier.startsWith(`${name}/`);
}

interface Project {
  readonly files: readonly string[];
  readonly settings: Settings;
  /** What all its scripts import. */
  others(): readonly { specifier: string; importer: string }[];
}

function findAlias(
  name: string,
  failing: readonly string[],
  { files, settings, others }: Project,
): Finding | undefined {
  const { cwd } = settings;
  if (name in (settings.alias?.value ?? {})) return undefined;
  const restsOf = (specifiers: readonly string[]) => [...new Set(specifiers.map((each) => each.slice(name.length)))];
  const rests = restsOf(failing);
  const spellings = files.flatMap((file) => spellingsOf(`/${relativePath(cwd, file)}`));
  // For an import of just the alias, such as `@ui`, look for a file or a folder of that name.
  const targets = rests.flatMap((rest) => {
    const ending = rest || `/${name.replace(/^.*\/|^\W+/, '')}`;
    return spellings.filter((each) => each.endsWith(ending)).map((each) => each.slice(0, each.length - rest.length));
  });
  const endings = [...scriptEndings(settings), ...COMPONENT_EXTENSIONS, ...settings.extensions];
  const scoreOf = (target: string, wanted: readonly string[]) =>
    wanted.filter((rest) => resolveFile(join(cwd, target, rest), cwd, { endings }).file).length;
  const best = (candidates: string[], wanted: readonly string[]) => {
    const scores = candidates.map((target) => scoreOf(target, wanted));
    return candidates.filter((_, index) => scores[index] === Math.max(...scores));
  };

  const likely = best([...new Set(targets)], rests);
  const uses = () => others().filter(({ specifier }) => isBelow(name, specifier));
  const fitting = likely.length > 1 ? best(likely, restsOf(uses().map(({ specifier }) => specifier))) : likely;
  const answers = fitting.map((target): Options =>
    /^\w/.test(name) && basename(target) === name
      ? { nodePath: [configPath(cwd, join(cwd, target, '..'))] }
      : { resolve: { alias: { [name]: configPath(cwd, join(cwd, target)) } } },
  );
  if (answers.length === 0) return undefined;

  // An alias holds for every file under its config.
  const resolver = new Resolver(settings, () => {});
  const meansAnother = (target: string) =>
    uses().some(({ specifier, importer }) => {
      const rest = specifier.slice(name.length);
      const aliased = resolveFile(join(cwd, target, rest), cwd, { endings }).file;
      const resolved = resolver.module(specifier, importer).file;
      if (resolved) return answers[0]!.resolve !== undefined && resolved !== aliased;
      // Another app may mean its own `src` by the same name.
      const [own = cwd, home = cwd] = [importer, join(cwd, target, 'index.js')].map(packageFolderOf);
      const alike = join(own, relative(home, join(cwd, target)), rest);
      return own !== home && resolveFile(alike, cwd, { endings }).file !== undefined;
    });
  if (fitting.some(meansAnother)) {
    const unresolved = uses().filter(({ specifier, importer }) => !resolver.module(specifier, importer).file);
    const folders = new Set(unresolved.map(({ importer }) => relativePath(cwd, packageFolderOf(importer) ?? cwd)));
    const advice = folders.has('')
      ? 'Give the folder that needs it a config of its own, with the option resolve.alias.'
      : `Run init in ${[...folders].join(', and in ')} too.`;
    return { notes: [`"${name}" does not mean one folder everywhere, so no alias is written for it here. ${advice}`] };
  }
  return answers.length > 1 ? ambiguousFinding(`the imports from "${name}"`, answers) : { options: answers[0] };
}

/** The ways in which an import can end that means this file. */
function spellingsOf(path: string): string[] {
  const stem = path.replace(/\.\w+$/, '');
  return [...new Set([path, stem, stem.replace(/\/index$/, ''), withCompiledEnding(path), stem.replace(PLATFORM, '')])];
}

const PLATFORM = /\.(?:web|native|ios|android)$/;

/** For `./card`, where there is only a `card.web.js`. */
function findEndings(tried: readonly string[], { chosenEndings = [] }: Settings): Finding[] {
  const endingsAt = (path: string) =>
    [...(entriesOf(dirname(path)) ?? [])]
      .filter(
        (name) =>
          name.startsWith(`${basename(path)}.`) &&
          isScriptOrComponent(name) &&
          !/\.(?:d|test|spec|stories)\./.test(name),
      )
      .map((name) => name.slice(basename(path).length));
  const choices = [...new Set(tried)].map((path) => [...endingsAt(path), ...endingsAt(join(path, 'index'))]);
  const sure = new Set([...chosenEndings, ...choices.flatMap((endings) => (endings.length === 1 ? endings : []))]);
  const open = choices.find(
    (endings) => endings.length > 1 && endings.filter((ending) => sure.has(ending)).length !== 1,
  );
  const answerFor = (...extensions: string[]) => ({ resolve: { extensions } });
  if (open) {
    return [
      ambiguousFinding(
        'the imports that have no ending',
        open.map((ending) => answerFor(ending)),
      ),
    ];
  }
  return sure.size > chosenEndings.length ? [{ options: answerFor(...sure) }] : [];
}
