import { createRequire } from 'node:module';
import { join } from 'node:path';

/** The first of `names` that the project, or failing that this package, can resolve. */
export function requireFromProject<Module>(names: readonly string[], projectRoot: string): Module {
  const loaders = [createRequire(join(projectRoot, 'package.json')), require];
  for (const name of names) {
    for (const load of loaders) {
      if (canResolve(load, name)) return load(name) as Module;
    }
  }
  throw new Error(`graphql-precompile needs ${names.join(' or ')}, and cannot find it from ${projectRoot}.`);
}

function canResolve(load: NodeJS.Require, name: string): boolean {
  try {
    return Boolean(load.resolve(name));
  } catch {
    return false;
  }
}
