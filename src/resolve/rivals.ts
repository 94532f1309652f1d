import { basename, dirname, extname, join } from 'node:path';
import { FileCache, MIB } from '../disk/FileCache';
import { entriesOf, findUp } from '../disk/findUp';
import { isRecord } from '../disk/json';
import { memoize } from '../disk/memoize';
import type { Settings } from '../options/settings';
import { findInPackages, isInPackage } from './packages';

/** A file that a bundler may take for an import, in place of the one that we found. */
export interface Rival {
  readonly file: string;
  /** The option that says which of the two is meant. */
  readonly option: string;
}

const PLATFORM_FILE = /^(.+)\.(?:web|native|ios|android)\.[cm]?[jt]sx?$/;
/** `import` and `require` are not among these, since they choose between two builds of the same code. */
const CONDITIONS = /"(browser|react-native|node|worker|workerd|edge-light|react-server|development|production)":/g;

const platformFilesAmong = memoize((names: ReadonlySet<string>) =>
  [...names].filter((name) => PLATFORM_FILE.test(name)),
);

/** The conditions that decide what a package gives. Only its `fields` also apply to its own relative imports. */
const packages = new FileCache({ capacity: 2 * MIB }, (_file, bytes) => {
  let json: Record<string, unknown> = {};
  try {
    json = JSON.parse(bytes.toString().trim()) as typeof json;
  } catch {
    // The bundler reports it.
  }
  const fields = ['browser', 'react-native'].filter((field) => json[field]);
  const inMaps = Array.from(JSON.stringify([json.exports, json.imports]).matchAll(CONDITIONS), (match) => match[1]!);
  return {
    hasName: 'name' in json,
    all: [...new Set([...fields, ...inMaps])],
    maps: fields.filter((field) => isRecord(json[field])),
  };
});

export function rivalsOf(specifier: string, importer: string, file: string, settings: Settings): Rival[] {
  const hasEnding = extname(specifier) === extname(file) || /\.[cm]?jsx?$/.test(specifier);
  const byPlatform = settings.choosesPlatform || hasEnding ? [] : platformVariants(file);
  const byCondition = settings.conditions ? [] : conditionalVariants(specifier, importer, file, settings);
  return [
    ...byPlatform.map((rival) => ({ file: rival, option: 'resolve.extensions' })),
    ...byCondition.map((rival) => ({ file: rival, option: 'resolve.conditions' })),
  ];
}

function platformVariants(file: string): string[] {
  const folder = dirname(file);
  const stem = basename(file, extname(file));
  return platformFilesAmong(entriesOf(folder) ?? new Set())
    .filter((name) => PLATFORM_FILE.exec(name)![1] === stem)
    .map((name) => join(folder, name));
}

function conditionalVariants(specifier: string, importer: string, file: string, settings: Settings): string[] {
  const owner = packageOf(file);
  const conditions = (specifier.startsWith('.') ? owner?.maps : owner?.all) ?? [];
  const endings = settings.scriptExtensions;
  const found = conditions.map(
    (each) => findInPackages(specifier, dirname(importer), { endings, conditions: [each] }).file,
  );
  return [...new Set(found)].filter((each): each is string => each !== undefined && each !== file);
}

/** Whether a package's `browser` or `react-native` field may put another file in this one's place. */
export function mayBeReplaced(file: string, { conditions = [] }: Settings): boolean {
  return conditions.length > 0 && (packageOf(file)?.maps.some((field) => conditions.includes(field)) ?? false);
}

function packageOf(file: string) {
  for (const packageJson of findUp(dirname(file), ['package.json'])) {
    const found = packages.read(packageJson);
    // One with no name, inside a package, only sets the type of a folder's modules.
    if (found.hasName || !isInPackage(packageJson)) return found;
  }
  return undefined;
}

export function describeRivalry(file: string, rival: Rival): string {
  return `the bundler may take ${rival.file} in place of ${file}, and their texts differ. Say which with the option ${rival.option}`;
}
