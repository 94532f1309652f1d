import { basename, dirname, extname, join } from 'node:path';
import { entriesOf } from '../disk/findUp';
import { SCRIPT_EXTENSIONS, scriptEndings, type Settings } from '../options/settings';
import { isRecord } from '../util/isRecord';
import { isInPackage, packageJsonsAbove, readPackageJson, type PackageJson } from './packages';
import { resolveFile, TYPESCRIPT_SOURCES } from './resolveFile';

/** A file that a bundler may take for an import, in place of the one that we found. */
export interface Rival {
  readonly file: string;
  /** How the user can say which of the two is meant. */
  readonly advice: string;
  /** Set if it is likely to be a build of the same source. Then it counts only where we can read it. */
  readonly mayBeBuilt?: boolean;
}

const PLATFORM_ENDINGS = ['.web', '.native', '.ios', '.android'].flatMap((platform) =>
  SCRIPT_EXTENSIONS.map((ending) => platform + ending),
);
const RIVAL_ENDINGS = [...SCRIPT_EXTENSIONS, ...PLATFORM_ENDINGS].sort();
/** `import` and `require` are not among these, since they choose between two builds of the same code. */
const CONDITIONS = /"(browser|react-native|node|worker|workerd|edge-light|react-server|development|production)":/g;

export function rivalsOf(specifier: string, importer: string, file: string, settings: Settings): Rival[] {
  const byCondition = settings.conditions ? [] : conditionalVariants(specifier, importer, file, settings);
  return [
    ...neighbours(specifier, file, settings),
    ...byCondition.map((rival) => ({ file: rival, advice: 'Say which with the option resolve.conditions' })),
  ];
}

/** Files of the same name with another ending. For `./f`, Vite takes `f.js` where tsc and esbuild take `f.ts`. */
function neighbours(specifier: string, file: string, { chosenEndings }: Settings): Rival[] {
  const own = extname(file);
  const stem = basename(file, own);
  const written = /\.[cm]?jsx?$/.exec(specifier)?.[0];
  const namesEnding = written !== undefined || extname(specifier) === own;
  function isRival(ending: string): boolean {
    if (PLATFORM_ENDINGS.includes(ending)) return !namesEnding && !chosenEndings;
    // A package's `index.js` and `index.mjs` are two builds of the same code.
    if (ending === own || isInPackage(file)) return false;
    if (namesEnding) return TYPESCRIPT_SOURCES[written ?? '']?.includes(ending) ?? false;
    return SCRIPT_EXTENSIONS.includes(ending) && !chosenEndings?.some((each) => file.endsWith(each));
  }
  const advice = namesEnding
    ? 'Delete or rename one of them'
    : 'Say which your bundler takes with the option resolve.extensions';
  const names = entriesOf(dirname(file));
  const found = RIVAL_ENDINGS.filter((ending) => names?.has(stem + ending) && isRival(ending));
  return found.map((ending) => ({ file: join(dirname(file), stem + ending), advice }));
}

function conditionalVariants(specifier: string, importer: string, file: string, settings: Settings): string[] {
  const owner = packageOf(file);
  // Only a map in `browser` or `react-native` applies to a package's own relative imports.
  const isRelative = specifier.startsWith('.');
  const fields = ['browser', 'react-native'].filter((field) => (isRelative ? isRecord(owner[field]) : owner[field]));
  const inMaps = isRelative ? [] : JSON.stringify([owner.exports, owner.imports]).matchAll(CONDITIONS);
  const found = [...new Set([...fields, ...Array.from(inMaps, (match) => match[1]!)])].map(
    (each) => resolveFile(specifier, dirname(importer), { endings: scriptEndings(settings), conditions: [each] }).file,
  );
  return [...new Set(found)].filter((each): each is string => each !== undefined && each !== file);
}

function packageOf(file: string): PackageJson {
  for (const packageJson of packageJsonsAbove(file)) {
    const found = readPackageJson(packageJson);
    // One with no name, inside a package, only sets the type of a folder's modules.
    if (found.name !== undefined || !isInPackage(packageJson)) return found;
  }
  return {};
}

export function describeRivalry(file: string, rival: Rival): string {
  return `the bundler may take ${rival.file} in place of ${file}, and their texts differ. ${rival.advice}`;
}
