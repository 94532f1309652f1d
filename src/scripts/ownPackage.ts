import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { BoundedCache } from '../disk/BoundedCache';
import { foldersUpFrom, isFile } from '../disk/stat';

export const PACKAGE_NAME = 'babel-plugin-graphql-precompile';
export const PACKAGE_ROOT = resolve(__dirname, '../..');

const answers = new BoundedCache<boolean>(1000);

/** Whether an import is our macro. Under an alias such as `graphql.macro`, only the installed package can tell. */
export function isOwnMacro(source: string, importer: string): boolean {
  if (!/[./]macro$/.test(source)) return false;
  if (source.startsWith('.')) return resolve(dirname(importer), source) === join(PACKAGE_ROOT, 'macro');
  const name = source.replace(/\/macro$/, '');
  return name === PACKAGE_NAME || isOwnPackage(name, importer);
}

/** The name under which `importer` can import this package, if there is one. */
export function installedName(importer: string): string | undefined {
  if (isOwnPackage(PACKAGE_NAME, importer)) return PACKAGE_NAME;
  const folderName = /.*node_modules\/(.+)/.exec(PACKAGE_ROOT.replaceAll('\\', '/'))?.[1];
  if (folderName && isOwnPackage(folderName, importer)) return folderName;
  // With pnpm or a link, the real folder says nothing about the alias.
  for (const folder of foldersUpFrom(dirname(importer))) {
    const alias = dependenciesIn(join(folder, 'package.json')).find(
      (name) => /graphql|gql|macro/.test(name) && isOwnPackage(name, importer),
    );
    if (alias) return alias;
  }
  return ['graphql.macro', 'graphql-tag.macro'].find((name) => isOwnPackage(name, importer));
}

function isOwnPackage(name: string, importer: string): boolean {
  const key = `${dirname(importer)}\0${name}`;
  return answers.get(key) ?? answers.set(key, packageNameBehind(name, importer) === PACKAGE_NAME);
}

function packageNameBehind(name: string, importer: string): unknown {
  try {
    return readPackageJson(createRequire(importer).resolve(`${name}/package.json`)).name;
  } catch {
    return undefined;
  }
}

function dependenciesIn(file: string): string[] {
  const { dependencies, devDependencies } = isFile(file) ? readPackageJson(file) : {};
  return Object.keys({ ...dependencies, ...devDependencies });
}

export function readPackageJson(file: string): {
  name?: string;
  version?: string;
  dependencies?: object;
  devDependencies?: object;
} {
  try {
    return JSON.parse(readFileSync(file, 'utf8').trim()) as object;
  } catch {
    return {};
  }
}
