import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Place } from '../diagnostics/place';
import { tryStat } from '../disk/stat';
import { hasEnding, hasGraphqlEnding, SCRIPT_EXTENSIONS, type Settings } from '../options/settings';
import { isPath, type Resolver } from './Resolver';

/** The GraphQL file that a JavaScript import means. Undefined when it may mean a script: `./cart.gql` is often `cart.gql.js`. */
export function importedGraphqlFile(
  { resolver, settings }: { resolver: Resolver; settings: Settings },
  specifier: string,
  importer: string,
  place: () => Place,
): string | undefined {
  const resolution = resolver.module(specifier, importer);
  if (resolution.file) return hasGraphqlEnding(resolution.file, settings) ? resolution.file : undefined;
  // Only the bundler knows all its aliases and endings, such as `.ios.js`. It reports a true miss itself.
  const mayBeScript = (!isPath(specifier) && specifier.endsWith('.gql')) || resolution.tried.some(hasScriptVariant);
  return mayBeScript ? undefined : resolver.failMiss(specifier, resolution, place());
}

function hasScriptVariant(path: string): boolean {
  if (!tryStat(dirname(path))?.isDirectory()) return false;
  return readdirSync(dirname(path)).some(
    (name) => name.startsWith(`${basename(path)}.`) && !name.endsWith('.d.ts') && hasEnding(name, SCRIPT_EXTENSIONS),
  );
}
