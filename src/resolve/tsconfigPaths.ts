import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type * as GetTsconfig from 'get-tsconfig';
import { BoundedCache } from '../disk/BoundedCache';
import { findUp } from '../disk/findUp';
import { Snapshot } from '../disk/Snapshot';
import { isFile } from '../disk/stat';

type Matcher = (specifier: string) => string[];

const projects = new BoundedCache<{ matchers: Matcher[]; snapshot: Snapshot }>(100);

/** Where `paths` and `baseUrl` of the nearest tsconfig or jsconfig would look for a bare specifier. */
export function tsconfigCandidates(
  specifier: string,
  folder: string,
): { paths: string[]; configFiles: Iterable<string> } {
  const [file] = findUp(folder, ['tsconfig.json', 'jsconfig.json']);
  if (!file) return { paths: [], configFiles: [] };
  const known = projects.get(file);
  const { matchers, snapshot } = known?.snapshot.isCurrent() ? known : projects.set(file, readProject(file));
  return {
    paths: matchers.flatMap((match) => match(specifier)).map((path) => resolve(path)),
    configFiles: snapshot.paths(),
  };
}

function readProject(root: string): { matchers: Matcher[]; snapshot: Snapshot } {
  const snapshot = new Snapshot();
  const matchers: Matcher[] = [];
  const files = new Set([root]);
  for (const path of files) {
    snapshot.add(path);
    try {
      if (!/"(?:paths|baseUrl|extends|references)"/.test(readFileSync(path, 'utf8'))) continue;
      const { parseTsconfig, createPathsMatcher } = require('get-tsconfig') as typeof GetTsconfig;
      // The keys of this cache are the only record of the files that `extends` led to.
      const reads = new Map<string, string>();
      const config = parseTsconfig(path, reads);
      for (const key of reads.keys()) {
        const read = /^readFileSync:(.+):utf8$/.exec(key)?.[1];
        if (read) snapshot.add(resolve(read));
      }
      const matcher = createPathsMatcher({ path, config });
      if (matcher) matchers.push(matcher);
      // Vite's templates keep their `paths` in a referenced project.
      for (const reference of matcher ? [] : (config.references ?? [])) {
        const target = resolve(dirname(path), reference.path);
        files.add(isFile(target) ? target : join(target, 'tsconfig.json'));
      }
    } catch {
      // A broken tsconfig is for TypeScript to report. Packages still resolve without it.
    }
  }
  return { matchers, snapshot };
}
