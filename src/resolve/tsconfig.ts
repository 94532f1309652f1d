import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type * as GetTsconfig from 'get-tsconfig';
import { BoundedCache } from '../disk/BoundedCache';
import { findUp } from '../disk/findUp';
import { Snapshot } from '../disk/Snapshot';
import { isFile } from '../disk/stat';

interface Project {
  readonly includes: (file: string) => unknown;
  readonly pathsFor: ((specifier: string) => string[]) | null;
  readonly conditions: readonly string[];
}

/** A tsconfig, then the projects that it refers to. */
interface Solution {
  readonly projects: readonly Project[];
  readonly snapshot: Snapshot;
}

export interface TsconfigAdvice {
  /** Where `paths` and `baseUrl` would look. */
  readonly paths: readonly string[];
  readonly conditions: readonly string[];
  readonly configFiles: Iterable<string>;
}

const solutions = new BoundedCache<Solution>(100);

/** What the nearest tsconfig or jsconfig says about a bare specifier in `importer`. */
export function consultTsconfig(specifier: string, importer: string): TsconfigAdvice {
  const [file] = findUp(dirname(importer), ['tsconfig.json', 'jsconfig.json']);
  if (!file) return { paths: [], conditions: [], configFiles: [] };
  const known = solutions.get(file);
  const { projects, snapshot } = known?.snapshot.isCurrent() ? known : solutions.set(file, readSolution(file));
  const chosen = projectsFor(importer, projects);
  return {
    paths: chosen.flatMap(({ pathsFor }) => pathsFor?.(specifier) ?? []).map((path) => resolve(path)),
    conditions: chosen[0]?.conditions ?? [],
    configFiles: snapshot.paths(),
  };
}

/** Vite's templates keep their `paths` in a referenced project, beside another for the config files. */
function projectsFor(importer: string, projects: readonly Project[]): readonly Project[] {
  const [root, ...referenced] = projects;
  if (!root || referenced.length === 0) return projects;
  // TypeScript includes no GraphQL file or component, so those go by a script in their place.
  const asScript = importer.replace(/(?:\.[^./\\]*)?$/, '.ts');
  const owner = [...referenced, root].find(({ includes }) => includes(importer) || includes(asScript));
  if (owner) return owner.pathsFor || owner === root ? [owner] : [owner, root];
  return root.pathsFor ? [root] : projects;
}

function readSolution(root: string): Solution {
  const snapshot = new Snapshot();
  const projects: Project[] = [];
  const files = new Set([root]);
  for (const path of files) {
    try {
      addWithBases(path, snapshot);
      // Most have nothing for us, and need not load the library.
      if (path === root && !/"(?:paths|baseUrl|extends|references|customConditions)"/.test(readText(path))) break;
      const { parseTsconfig, createFilesMatcher, createPathsMatcher } = require('get-tsconfig') as typeof GetTsconfig;
      const config = parseTsconfig(path);
      projects.push({
        includes: createFilesMatcher({ path, config }),
        pathsFor: createPathsMatcher({ path, config }),
        conditions: config.compilerOptions?.customConditions ?? [],
      });
      for (const reference of config.references ?? []) {
        const target = resolve(dirname(path), reference.path);
        files.add(isFile(target) ? target : join(target, 'tsconfig.json'));
      }
    } catch {
      // A broken tsconfig is for TypeScript to report. Packages still resolve without it.
    }
  }
  return { projects, snapshot };
}

/** get-tsconfig follows `extends`, but does not say where to, and an edit there has to be noticed. */
function addWithBases(start: string, snapshot: Snapshot): void {
  const files = new Set([start]);
  for (const file of files) {
    snapshot.add(file);
    for (const [, value] of readText(file).matchAll(/"extends"\s*:\s*("[^"]*"|\[[^\]]*\])/g)) {
      for (const [, specifier] of value!.matchAll(/"([^"]*)"/g)) files.add(findBase(specifier!, file) ?? file);
    }
  }
}

function findBase(specifier: string, file: string): string | undefined {
  for (const candidate of [`${specifier}/tsconfig.json`, `${specifier}.json`, specifier]) {
    try {
      return createRequire(file).resolve(candidate);
    } catch {
      // The next spelling may be the one.
    }
  }
  return undefined;
}

function readText(file: string): string {
  return readFileSync(file, 'utf8');
}
