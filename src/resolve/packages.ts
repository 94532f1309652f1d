import fs from 'node:fs';
import { dirname, join } from 'node:path';
import type * as EnhancedResolve from 'enhanced-resolve';
import { messageOf } from '../diagnostics/problem';
import { BoundedCache } from '../disk/BoundedCache';
import { FileCache, MIB } from '../disk/FileCache';
import { findUp } from '../disk/findUp';
import { tryStat } from '../disk/stat';
import { probe } from './probe';

const LEADING_PACKAGE = /^((?:@[\w.-]*\/)?[\w~$][\w.-]*)(?:\/|$)(?!.*\.\.)/;
const PATH_IN_PACKAGE = /^((?:@[^/]+\/)?[^/@#][^/]*)\/(.+\.[^/]+)$/;

const resolvers = new BoundedCache<EnhancedResolve.ResolveFunction>(16);
const exportsMaps = new FileCache({ capacity: MIB }, (_file, bytes) => bytes.includes('"exports"'));

interface PackageStyle {
  readonly endings: readonly string[];
  /** Conditions of `exports` and `imports`, beside those that every bundler has. */
  readonly conditions: readonly string[];
}

/** Resolves a bare specifier as a bundler would. `miss` says where it looked. */
export function findInPackages(
  specifier: string,
  folder: string,
  style: PackageStyle,
): { file?: string; miss?: string } {
  const file = style.conditions.length === 0 && findPlainFile(specifier, folder, style.endings);
  if (file) return { file };
  const miss = `node_modules at and above ${folder}`;
  if (isSurelyMissing(specifier, folder, style)) return { miss };
  const key = JSON.stringify(style);
  const resolvePackage = resolvers.get(key) ?? resolvers.set(key, createResolver(style));
  try {
    return { file: resolvePackage(folder, specifier) || undefined };
  } catch (error) {
    const reason = messageOf(error);
    return { miss: reason.startsWith("Can't resolve") ? miss : `${miss} (${reason})` };
  }
}

/** The usual case, a file in a package with no `exports`, needs neither the full resolver nor the time to load it. */
function findPlainFile(specifier: string, folder: string, endings: readonly string[]): string | undefined {
  const [, name, path] = PATH_IN_PACKAGE.exec(specifier) ?? [];
  const packageJson = name && findPackage(name, folder);
  return packageJson && !exportsMaps.read(packageJson) ? probe(join(dirname(packageJson), path!), endings) : undefined;
}

/** The full resolver takes a millisecond or two to miss, and a bundler's own aliases miss in every file. */
function isSurelyMissing(specifier: string, folder: string, { endings, conditions }: PackageStyle): boolean {
  const [, name] = LEADING_PACKAGE.exec(specifier) ?? [];
  if (!name || conditions.length > 0 || process.versions.pnp) return false;
  // A package with `exports` can import itself by name.
  const [own] = findUp(folder, ['package.json']);
  if (own && exportsMaps.read(own)) return false;
  const isIn = (modules: string) => tryStat(join(modules, name)) ?? probe(join(modules, name), endings);
  return ![...findUp(folder, ['node_modules'])].some(isIn);
}

/** The real path of an installed or linked package's `package.json`. */
export function findPackage(name: string, folder: string): string | undefined {
  for (const modules of findUp(folder, ['node_modules'])) {
    const packageJson = probe(join(modules, name, 'package.json'), []);
    if (packageJson) return packageJson;
  }
  return undefined;
}

function createResolver({ endings, conditions }: PackageStyle): EnhancedResolve.ResolveFunction {
  const fields = ['react-native', 'browser'].filter((field) => conditions.includes(field));
  return (require('enhanced-resolve') as typeof EnhancedResolve).create.sync({
    // The plain file system: the default one caches, and would miss a file that was just added.
    fileSystem: fs as unknown as EnhancedResolve.FileSystem,
    extensions: [...endings],
    conditionNames: ['import', 'module', 'require', ...conditions],
    mainFields: [...fields, 'module', 'main'],
    aliasFields: fields,
  });
}

/** Whether a file is installed, and not the project's own. A linked workspace has its real path elsewhere. */
export function isInPackage(file: string): boolean {
  return /[/\\]node_modules[/\\]/.test(file);
}
