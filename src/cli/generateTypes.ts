import type { GraphQLSchema } from 'graphql';
import { IncompleteDocument } from '../compile/compileTag';
import type { Problem } from '../diagnostics/problem';
import { bringsTypes, dialectsOn } from '../dialects/signs';
import { memoize } from '../disk/memoize';
import { hasGraphqlEnding, type Settings } from '../options/settings';
import { analyse, type Build } from '../project/analyse';
import { ProjectTypes } from '../project/ProjectTypes';
import { isInPackage } from '../resolve/packages';
import { declarationPath, fileDeclarations } from '../types/fileDeclarations';
import { leftOverFiles } from './leftOverFiles';
import { findSources, forEachFile, forEachReached, projectSettings, type Sources } from './sources';

export interface GeneratedTypes {
  readonly sources: Sources;
  /** The text of each declaration file, by path. */
  readonly contents: ReadonlyMap<string, string>;
  readonly projectFiles: readonly string[];
  /** Files of ours that nothing calls for any more. */
  readonly leftOver: readonly string[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** Types need each document in full, and nothing that happens to it afterwards. */
const forTyping = memoize((settings: Settings): Settings => ({
  ...settings,
  output: 'runtime',
  dialects: dialectsOn(settings).filter((name) => !bringsTypes(name)),
  needsWholeText: true,
  persist: undefined,
  transform: undefined,
}));

const tolerates = (error: unknown) => error instanceof IncompleteDocument;

/** Works out every declaration file, and writes none. `onRead` hears of all that they depend on. */
export function generateTypes(globs: readonly string[], onRead: (path: string) => void): GeneratedTypes {
  const hasTypes = projectSettings().types !== undefined;
  const sources = findSources(globs, hasTypes ? 'all' : 'graphql');
  const contents = new Map<string, string>();
  const projects = new Map<string, ProjectTypes>();
  const errors: Problem[] = [];
  const warnings: Problem[] = [];

  function projectOf(settings: Settings, schema: GraphQLSchema): ProjectTypes {
    const { out } = settings.types!;
    return projects.get(out) ?? projects.set(out, new ProjectTypes(schema, settings)).get(out)!;
  }

  function step(file: string, { settings }: Build, code?: string): void {
    onRead(file);
    if (!settings.types && !hasGraphqlEnding(file, settings)) return;
    const { plan, compiled, documents, ...analysis } = analyse(
      file,
      { settings: forTyping(settings) },
      { code, tolerates, onRead },
    );
    errors.push(...analysis.errors);
    const ignored = new Set(plan?.results.flatMap((result) => (result.kind === 'kept' ? result.kept : [])));
    for (const { place } of analysis.kept.filter((problem) => !ignored.has(problem))) {
      warnings.push({ place, message: 'This value is not known at build time, so its tag gets no types.' });
    }

    const compilation = plan?.compilation ?? compiled?.compilation;
    if (compiled && !isInPackage(file) && (settings.types || sources.files.includes(file))) {
      contents.set(declarationPath(file, settings), fileDeclarations(compiled.linked, settings, compilation!.schema));
    }
    if (!settings.types || !compilation) return;
    const project = projectOf(settings, compilation.schema!);
    for (const document of documents) project.addDocument(document, analysis.optional.has(document));
    if (plan) project.addMacroCalls(plan);
  }

  errors.push(...(hasTypes ? forEachReached(globs, sources, step).errors : forEachFile(sources.files, step)));
  for (const [out, project] of projects) {
    contents.set(out, project.text());
    warnings.push(...project.warnings);
  }
  return {
    sources,
    contents,
    projectFiles: [...projects.keys()],
    errors,
    warnings,
    leftOver: hasTypes ? leftOverFiles([...contents.keys()], globs) : [],
  };
}
