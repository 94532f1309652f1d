import { dirname, join } from 'node:path';
import { FileCache, MIB } from '../disk/FileCache';
import { findUp } from '../disk/findUp';
import { canonical } from '../disk/paths';
import { isFile, withStatOf } from '../disk/stat';
import { isRecord } from '../util/isRecord';

export interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly dependencies?: Record<string, unknown>;
  readonly devDependencies?: Record<string, unknown>;
  readonly [field: string]: unknown;
}

const packageJsons = new FileCache({ capacity: 8 * MIB }, (_file, bytes): PackageJson => {
  try {
    const json: unknown = JSON.parse(bytes.toString().trim());
    return isRecord(json) ? json : {};
  } catch {
    // It is for the package manager or the bundler to report.
    return {};
  }
});

/** Empty if the file is missing or broken. */
export function readPackageJson(file: string): PackageJson {
  return isFile(file) ? packageJsons.read(file) : {};
}

/** The `package.json` files at and above a file's folder, the nearest first. */
export function packageJsonsAbove(file: string): Iterable<string> {
  return findUp(dirname(file), ['package.json']);
}

/** The canonical folder of the nearest `package.json` above a file. */
export function packageFolderOf(file: string): string | undefined {
  const [packageJson] = packageJsonsAbove(file);
  return packageJson && canonical(dirname(packageJson));
}

/** The folder of an installed or linked package. */
export function findPackage(name: string, folder: string): string | undefined {
  const [nearest] = findUp(folder, ['node_modules']);
  return (
    nearest &&
    withStatOf(nearest, `package ${name}`, () =>
      [...findUp(folder, ['node_modules'])]
        .map((modules) => join(modules, name))
        .find((each) => isFile(join(each, 'package.json'))),
    )
  );
}

/** `"@scope/name"` for `"@scope/name/sub/path"`. */
export function packageNameOf(specifier: string): string {
  return /^(?:@[^/]+\/)?[^/]*/.exec(specifier)![0];
}

/** Whether a file is installed, and not the project's own. A linked workspace has its real path elsewhere. */
export function isInPackage(file: string): boolean {
  return /[/\\]node_modules[/\\]/.test(file);
}

/** The start of a specifier that an alias would stand for: `"@"` for `"@/a"`, and `"@app/ui"` for `"@app/ui/a"`. */
export function aliasNameOf(specifier: string): string {
  return specifier.startsWith('@/') ? '@' : packageNameOf(specifier);
}

/** The names of the packages that a folder's `package.json` asks for, in any way. */
export function dependenciesOf(folder: string): Set<string> {
  const json = readPackageJson(join(folder, 'package.json'));
  const lists = [json.dependencies, json.devDependencies, json.peerDependencies, json.optionalDependencies];
  return new Set(lists.flatMap((each) => Object.keys(each ?? {})));
}
