import type { TagResult } from '../compile/compileSite';
import type { Plan } from '../compile/planScript';
import { formatPlace, type Place } from '../diagnostics/place';
import { CompileError, type Problem } from '../diagnostics/problem';
import { generatedNameOf } from '../dialects/generatedDocuments';
import { operationNamesIn, scanDefinitions } from '../document/scanDefinitions';
import { asText } from '../evaluate/constantText';
import { IGNORE_ADVICE, ignoredOperations, nameOperation } from '../find/ignoredOperations';
import { operationsInMarkup } from '../find/operationsInMarkup';
import { findPlainOperations } from '../find/plainOperations';
import { isMacroSite } from '../find/sites';
import { findUncompiledGraphql } from '../find/uncompiledGraphql';
import { readScriptText } from '../javascript/parseScript';
import type { Path } from '../javascript/Path';
import { roughText, textArgumentOf } from '../javascript/roughText';
import { isIgnored } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import { operationsOf } from '../link/documents';
import { packageFolderOf } from '../resolve/packages';
import type { Analysis, Build } from './analyse';
import { closedToolOf } from './closedTools';

/**
 * The operations of a script that the build will give no id, or that we cannot see at all.
 * Each is a warning, apart from those with the code `ignored`.
 */
export function missedOperations(analysis: Analysis, build: Build, isListed?: (folder: string) => boolean): Problem[] {
  const { plan } = analysis;
  if (!plan) return [];
  const { settings } = build;
  const { resolver, modules, evaluators } = plan.compilation;
  function textOf(path: Path): string | undefined {
    try {
      return asText(evaluators.trusting.evaluate(path))?.text.body;
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  }
  const uncompiled = findUncompiledGraphql(plan.script, { settings, resolver, modules, textOf, isListed });
  if (!settings.persist) return uncompiled;
  const ofSites = plan.results.flatMap((result) => (result.kind === 'tag' ? whyNoId(result, build) : []));
  return [
    ...uncompiled,
    ...ofSites,
    ...underClosedTool(plan),
    ...inKeptTags(plan, analysis.kept),
    ...inPlainStrings(plan, uncompiled),
  ];
}

/** The same for the files in a language that we cannot parse. */
export function unreadOperations(file: string): Problem[] {
  return operationsInMarkup(file, readScriptText(file));
}

export function withoutIgnored(missed: readonly Problem[]): Problem[] {
  return missed.filter(({ code }) => code !== 'ignored');
}

const NOT_THE_MACRO =
  'The Babel config runs only the macro, so this gets no id unless an adapter compiles it. Use the macro here, or add the plugin.';

function whyNoId({ site, document }: TagResult, { entry }: Build): Problem[] {
  const { reading } = document;
  const operations = operationsOf(document);
  const [first, second] = operations;
  const withoutId = operations.map(({ name }) => name);
  if (reading?.kind === 'generated' && reading.definitions.length === 0) {
    return reading.copiedFrom ? [] : [hashedOperation(site.path)];
  }
  if (!first) return [];
  if (reading?.kind === 'string') return operations.map((each) => stringOperation(each.name, each.place()));
  if (second) {
    const message = 'A tag with several operations has no id. Give each its own tag.';
    return [{ code: 'several-operations', place: second.place(), message, withoutId }];
  }
  return entry === 'macro' && !isMacroSite(site)
    ? [{ code: 'macro-only', place: first.place(), message: NOT_THE_MACRO, withoutId }]
    : [];
}

function underClosedTool({ script, results }: Plan): Problem[] {
  const tags = results.flatMap((result) => (result.kind === 'tag' && result.document.persisted ? result : []));
  const folder = tags.length > 0 ? packageFolderOf(script.file) : undefined;
  const tool = folder && closedToolOf(folder);
  if (!tool) return [];
  const message = `${tool.name} lets no plugin see a script, so this operation gets no id in the build. ${tool.wayOut}`;
  return tags.map(({ site, document }) => ({
    code: 'uncompiled-build',
    place: site.path.place,
    message,
    withoutId: [document.persisted!.name],
  }));
}

function stringOperation(name: string | undefined, place: Place): Problem {
  const message = `${nameOperation(name)} is a string, so it gets no id. If your client takes documents, write it with the gql of graphql-tag. ${IGNORE_ADVICE}`;
  return { code: 'string-operation', place, message, withoutId: [name] };
}

function hashedOperation(document: Path): Problem {
  const name = generatedNameOf(document)?.replace(/Document$/, '');
  const message = `${nameOperation(name)} has no text, since the client preset has replaced it by its own hash. Set the preset's persistedDocuments.mode to "embedHashInDocument".`;
  return { code: 'hashed-operation', place: document.place, message, withoutId: [name] };
}

/** `kept` also has the errors of other tags than the macro's, where Babel runs only the macro. */
function inKeptTags({ results, sites }: Plan, kept: readonly Problem[]): Problem[] {
  const planned = new Set(results.flatMap((result) => (result.kind === 'kept' ? result.kept : [])));
  const failed = kept
    .filter((problem) => !planned.has(problem))
    .map(({ place }): Problem => ({ code: 'macro-only', place, message: NOT_THE_MACRO, withoutId: [] }));
  const ignored = sites
    .filter((site) => (site.kind === 'tag' || site.kind === 'dialect') && isIgnored(site.path))
    .map(({ path }) => ignoredOperations(path.place, possibleOperationsIn(roughText(textArgumentOf(path) ?? path))));
  return [...failed, ...ignored];
}

/** A text that only run time knows may be an operation. */
function possibleOperationsIn(text: string): (string | undefined)[] {
  return scanDefinitions(text).length > 0 ? operationNamesIn(text) : [undefined];
}

function inPlainStrings({ script, sites, compilation }: Plan, uncompiled: readonly Problem[]): Problem[] {
  const reported = new Set(uncompiled.map(({ place }) => formatPlace(place)));
  const unknownCalls =
    reported.size > 0 ? script.index.calls.filter(({ place }) => reported.has(formatPlace(place))) : [];
  const read = [...sites.map(({ path }) => path), ...unknownCalls];
  // Their text may be in a constant.
  const texts = read.flatMap((path) => textArgumentOf(path) ?? []).map((path) => declarationOf(path));
  const taken = new Set([...read, ...texts].flatMap(({ node }) => (node.type === 'Program' ? [] : node)));
  return findPlainOperations(script, taken, compilation).map(({ path, name, place }) =>
    isIgnored(path) ? ignoredOperations(place, [name]) : stringOperation(name, place),
  );
}
