import { dirname, join, resolve } from 'node:path';
import { canonical } from '../disk/paths';
import { findPackage, packageJsonsAbove, readPackageJson } from './packages';
import { folderOfPackage } from './requireFromProject';
import { relativeSpecifier } from './Resolver';

export const PACKAGE_NAME = 'babel-plugin-graphql-precompile';
/** This code runs from a bundle in `dist/`. */
export const PACKAGE_ROOT = canonical(join(__dirname, '..'));

const MACRO_PACKAGE = /["']([\w@][\w@./-]*?)(?:\/macro|(?<=\.macro))["']/g;

/** Whether an import is our macro. Under an alias such as `graphql.macro`, only the installed package can tell. */
export function isOwnMacro(source: string, importer: string): boolean {
  if (!source.endsWith('/macro') && !source.endsWith('.macro')) return false;
  if (source.startsWith('.')) return canonical(resolve(dirname(importer), source)) === join(PACKAGE_ROOT, 'macro');
  const name = source.replace(/\/macro$/, '');
  return name === PACKAGE_NAME || isOwnPackage(name, importer);
}

/** The name under which a script can import this package, if there is one. */
export function installedName({ file, code }: { file: string; code: string }): string | undefined {
  const macroPackages = code.includes('macro') ? Array.from(code.matchAll(MACRO_PACKAGE), (match) => match[1]!) : [];
  const isOwn = (name: string) => isOwnPackage(name, file);
  return [...macroPackages, PACKAGE_NAME].find(isOwn) ?? aliasesFor(file).find(isOwn);
}

function aliasesFor(file: string): string[] {
  const folderName = /.*node_modules\/(.+)/.exec(PACKAGE_ROOT.replaceAll('\\', '/'))?.[1] ?? [];
  // With pnpm or a link, the real folder says nothing about an alias.
  const [packageJson = ''] = packageJsonsAbove(file);
  const { dependencies, devDependencies } = readPackageJson(packageJson);
  const aliases = Object.entries({ ...dependencies, ...devDependencies }).filter(
    ([name, range]) => name.endsWith('.macro') || String(range).includes(PACKAGE_NAME),
  );
  return [folderName, aliases.map(([name]) => name)].flat();
}

/** The path to `/runtime`, if a script cannot reach it by name, as from a workspace package under pnpm. */
export function runtimeSpecifier(file: string, code = ''): string | undefined {
  return installedName({ file, code })
    ? undefined
    : relativeSpecifier(file, join(PACKAGE_ROOT, 'dist/runtime/index.js'));
}

function isOwnPackage(name: string, importer: string): boolean {
  const folder = findPackage(name, dirname(importer)) ?? folderOfPackage(name, dirname(importer));
  return folder !== undefined && readPackageJson(join(folder, 'package.json')).name === PACKAGE_NAME;
}
