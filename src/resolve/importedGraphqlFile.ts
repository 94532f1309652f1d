import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Place } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { readBytes } from '../disk/FileCache';
import { tryStat } from '../disk/stat';
import { hasEnding, hasGraphqlEnding, SCRIPT_EXTENSIONS, type Settings } from '../options/settings';
import { isPath } from './resolveFile';
import type { Resolver } from './Resolver';
import { describeRivalry } from './rivals';

/** The GraphQL file that a JavaScript import means. Undefined when it may mean a script: `./cart.gql` is often `cart.gql.js`. */
export function importedGraphqlFile(
  { resolver, settings }: { resolver: Resolver; settings: Settings },
  specifier: string,
  importer: string,
  place: () => Place,
): string | undefined {
  const resolution = resolver.module(specifier, importer);
  const { file } = resolution;
  if (file && !hasGraphqlEnding(file, settings)) return undefined;
  if (file) {
    const rival = resolver.rivals(specifier, importer).find((each) => !readBytes(each.file).equals(readBytes(file)));
    return rival
      ? fail('ambiguous-import', place(), `This file cannot be compiled here: ${describeRivalry(file, rival)}.`)
      : file;
  }
  // Only the bundler knows all its aliases and endings, such as `.ios.js`. It reports a true miss itself.
  const mayBeScript =
    (!isPath(specifier) && /^\w[\w-]+:|\.gql$/.test(specifier)) || resolution.tried.some(hasScriptVariant);
  return mayBeScript ? undefined : resolver.failMiss(specifier, resolution, place());
}

function hasScriptVariant(path: string): boolean {
  if (!tryStat(dirname(path))?.isDirectory()) return false;
  return readdirSync(dirname(path)).some(
    (name) => name.startsWith(`${basename(path)}.`) && !name.endsWith('.d.ts') && hasEnding(name, SCRIPT_EXTENSIONS),
  );
}
