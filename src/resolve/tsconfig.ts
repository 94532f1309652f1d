import { dirname, normalize } from 'node:path';
import type * as GetTsconfig from 'get-tsconfig';
import { LRUCache } from 'lru-cache';
import { findUp } from '../disk/findUp';
import { lazily } from '../util/memoize';
import { Snapshot } from '../disk/Snapshot';

import { readTsconfig, type Tsconfig } from './readTsconfig';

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
  /** The same, by the nearest tsconfig alone and not by the projects that it refers to. */
  readonly nearestPaths: readonly string[];
  readonly conditions: readonly string[];
  readonly configFiles: Iterable<string>;
}

const solutions = new LRUCache<string, Solution>({ max: 100 });

/** What the nearest tsconfig or jsconfig says about a bare specifier in `importer`. */
export function consultTsconfig(specifier: string, importer: string): TsconfigAdvice {
  const [file] = findUp(dirname(importer), ['tsconfig.json', 'jsconfig.json']);
  if (!file) return { paths: [], nearestPaths: [], conditions: [], configFiles: [] };
  if (!solutions.get(file)?.snapshot.isCurrent()) solutions.set(file, readSolution(file));
  const { projects, snapshot } = solutions.get(file)!;
  const chosen = projectsFor(importer, projects);
  return {
    paths: chosen.flatMap(({ pathsFor }) => pathsFor?.(specifier) ?? []).map(normalize),
    nearestPaths: (projects[0]!.pathsFor?.(specifier) ?? []).map(normalize),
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
    const config = readTsconfig(path, (each) => snapshot.add(each));
    projects.push(toProject(path, config));
    for (const target of config.references ?? []) files.add(target);
  }
  return { projects, snapshot };
}

function toProject(
  path: string,
  { baseUrl, paths, customConditions = [], files, include, exclude }: Tsconfig,
): Project {
  const library = () => require('get-tsconfig') as typeof GetTsconfig;
  const includes = lazily(() => library().createFilesMatcher({ path, config: { files, include, exclude } }));
  // Without a `baseUrl` of the user's, a specifier that matches no pattern must not be looked for there.
  const targets = { ...(baseUrl ? {} : { '*': [] }), ...paths?.targets };
  const compilerOptions = { baseUrl: baseUrl ?? paths?.folder, paths: targets };
  let pathsFor: Project['pathsFor'] = null;
  try {
    if (compilerOptions.baseUrl) pathsFor = library().createPathsMatcher({ path, config: { compilerOptions } });
  } catch {
    // A wrong pattern is for TypeScript to report. Packages still resolve without it.
  }
  return { includes: (file) => includes()(file), pathsFor, conditions: customConditions };
}
