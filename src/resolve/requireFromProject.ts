import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The path of the first of `names` that is installed for `folder`, or failing that for this package. */
export function resolveInstalled(names: readonly string[], folder: string): string | undefined {
  return locate(names, folder, (load, name) => load.resolve(name));
}

export function findInstalled<Module>(names: readonly string[], folder: string): Module | undefined {
  return locate(names, folder, (load, name) => load(name) as Module);
}

function locate<Result>(
  names: readonly string[],
  folder: string,
  use: (load: NodeJS.Require, name: string) => Result,
): Result | undefined {
  const loaders = [createRequire(join(folder, 'package.json')), require];
  for (const name of names) {
    const load = loaders.find((each) => canResolve(each, name));
    if (load) return use(load, name);
  }
  return undefined;
}

/** Where a package is, from which its own dependencies can be found even if they are not hoisted. */
export function folderOfPackage(name: string, from: string): string | undefined {
  const load = createRequire(join(from, 'package.json'));
  return canResolve(load, `${name}/package.json`) ? dirname(load.resolve(`${name}/package.json`)) : undefined;
}

export function requireFromProject<Module>(names: readonly string[], projectRoot: string): Module {
  const found = findInstalled<Module>(names, projectRoot);
  if (!found) {
    throw new Error(`graphql-precompile needs ${names.join(' or ')}, and cannot find it from ${projectRoot}.`);
  }
  return found;
}

function canResolve(load: NodeJS.Require, name: string): boolean {
  try {
    return Boolean(load.resolve(name));
  } catch {
    return false;
  }
}
