import type { GraphQLSchema } from 'graphql';
import { IncompleteDocument } from '../compile/compileTag';
import type { Problem } from '../diagnostics/problem';
import { Report } from '../diagnostics/Report';
import { bringsTypes, dialectsOn } from '../dialects/signs';

import { isFile } from '../disk/stat';
import type { Watch } from '../disk/watchPaths';
import { isGenerated } from '../disk/write';
import { mayHoldGraphql } from '../find/mayHoldGraphql';
import { loadSchema } from '../schema/loadSchema';
import { readScriptText } from '../javascript/parseScript';
import { hasEnumValues } from '../options/Options';
import { hasGraphqlEnding, isScriptOrComponent, type Settings } from '../options/settings';
import { analyse, type Build } from '../project/analyse';
import { withImporters, type TracedProblem } from '../project/exclusions';
import { likelyImportsIn } from '../project/followImports';
import { unreadOperations, withoutIgnored } from '../project/missedOperations';
import { projectSettings, unloadedConfigs, type SourceScope } from '../project/scope';
import { findSources, forEachFile, forEachReached, type Sources } from '../project/sources';
import { isInPackage } from '../resolve/packages';
import { declarationPath, fileDeclarations } from '../types/fileDeclarations';
import { possibleTypesText } from '../types/possibleTypes';
import { memoize } from '../util/memoize';
import { leftOverFiles } from './leftOverFiles';
import { fragmentsForTyping, listedDocuments, noDocumentsWarning } from './listedDocuments';
import { ProjectTypes } from './ProjectTypes';
import { untypedDocuments } from './untypedDocuments';

export interface GeneratedTypes {
  readonly sources: Sources;
  /** The text of each file, by path. */
  readonly contents: ReadonlyMap<string, string>;
  /** Files of ours that nothing calls for any more. */
  readonly leftOver: readonly string[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** For each document that has no types of ours and needs no warning, what it is. */
  readonly untyped: readonly string[];
  /** The types file, if a tag may interpolate one of its enums. */
  readonly ownInput?: string;
}

/** Types need each document in full, and nothing that happens to it afterwards. */
const forTyping = memoize((settings: Settings): Settings => ({
  ...settings,
  output: 'runtime',
  dialects: dialectsOn(settings).filter((name) => !bringsTypes(name)),
  fragments: fragmentsForTyping(settings),
  needsWholeText: true,
  persist: undefined,
  transform: undefined,
}));

const tolerates = (error: unknown) => error instanceof IncompleteDocument;

/** Works out the files of one config, and writes none. `watch` hears of all that they depend on. */
export function generateTypes(scope: SourceScope, watch?: Watch): GeneratedTypes {
  const own = projectSettings(scope);
  const found = findSources(scope, own.types ? 'all' : 'graphql');
  const listed = listedDocuments(scope, watch);
  const sources = listed ? { files: listed, unread: [] } : found;
  const contents = new Map<string, string>();
  const projects = new Map<string, ProjectTypes>();
  const report = new Report().add(
    own.types ? withoutIgnored(sources.unread.flatMap(unreadOperations)) : [],
    'warn',
    own,
  );
  if (listed?.length === 0) report.add([noDocumentsWarning(own)], 'warn', own);
  const errors: TracedProblem[] = report.errors;
  const untyped: string[] = [];
  let ownInput: string | undefined;

  function projectOf(settings: Settings, schema: GraphQLSchema): ProjectTypes {
    const { out, possibleTypes } = settings.types!;
    if (possibleTypes && !projects.has(out)) contents.set(possibleTypes, possibleTypesText(schema, settings.types!));
    return projects.get(out) ?? projects.set(out, new ProjectTypes(schema, settings)).get(out)!;
  }

  function step(file: string, build: Build, code?: string): void {
    const settings = listed && !build.settings.types ? own : build.settings;
    const isForeign = settings.types && settings.configFile !== own.configFile && settings.types.out !== own.types?.out;
    if (isForeign || file === settings.types?.out) return;
    watch?.(file, isScriptOrComponent(file) ? () => graphqlPartOf(file, settings) : undefined);
    if (!settings.types && !hasGraphqlEnding(file, settings)) return;
    const onRead = (path: string) => void (path !== settings.types?.out && watch?.(path));
    const analysis = analyse(file, { settings: forTyping(settings) }, { code, tolerates, onRead });
    const { plan, compiled, documents } = analysis;
    errors.push(...analysis.errors.map((each) => ({ ...each, compiledFile: file })));
    const out = settings.types && hasEnumValues(settings.types) ? settings.types.out : undefined;
    if (out && (analysis.dependencies.has(out) || (analysis.kept.length > 0 && !isFile(out)))) ownInput = out;
    const lacking = untypedDocuments(analysis, settings);
    report.warnings.push(...lacking.warnings);
    report.add(lacking.missed, 'warn', settings);
    untyped.push(...lacking.untyped);

    const compilation = plan?.compilation ?? compiled?.compilation;
    if (compiled && !isInPackage(file) && (settings.types || sources.files.includes(file))) {
      contents.set(declarationPath(file, settings), fileDeclarations(compiled.linked, settings, compilation!.schema));
    }
    if (!settings.types || !compilation) return;
    const project = projectOf(settings, compilation.schema!);
    for (const document of documents) project.addDocument(document, analysis.optional.has(document));
    if (plan) project.addMacroCalls(plan);
  }

  const reached =
    own.types && !listed
      ? forEachReached(scope, sources, step)
      : { ...sources, errors: forEachFile(scope, sources.files, step) };
  errors.push(...reached.errors);
  // A project with no document yet has its enums, and a file that makes the macro's calls strict.
  if (own.types && errors.length === 0) projectOf(own, loadSchema(own.schema!, own, watch ?? (() => {})));
  for (const [out, project] of projects) {
    contents.set(out, project.text(errors.length > 0 && isGenerated(out) ? readScriptText(out) : undefined));
    report.add([...project.warnings, ...project.placementWarnings()], 'warn', own).add(project.errors, 'error', own);
  }
  report.warnings.push(...unloadedConfigs(scope).values());
  const leftOver = own.types && errors.length === 0 ? leftOverFiles([...contents.keys()], found.files, scope) : [];
  return {
    sources,
    contents,
    errors: withImporters(errors, reached.files, scope.cwd),
    warnings: report.warnings,
    untyped,
    leftOver,
    ownInput,
  };
}

/** All that an edit of a script can mean for the types. */
function graphqlPartOf(file: string, settings: Settings): string {
  const code = isFile(file) ? readScriptText(file) : '';
  return mayHoldGraphql({ file, code }, settings, 'inline') ? code : likelyImportsIn(code).join();
}
