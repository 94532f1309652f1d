import { dirname, join } from 'node:path';
import type { GraphQLSchema } from 'graphql';

import { didYouMean } from '../diagnostics/didYouMean';
import { findFiles } from '../disk/glob';
import { canonical } from '../disk/paths';
import { rootTypeOf } from '../document/rootTypeOf';
import type { Options } from '../options/Options';
import type { SourceScope } from '../project/scope';

import { isUrl } from '../util/isUrl';
import { chooseSchema } from './chooseSchema';
import type { Finding } from './Finding';
import type { NamedApi } from './namedApis';
import { namesFiles } from './readToolConfig';
import { schemasAmongFiles, trySchema } from './schemaFiles';
import { describeApis, downloadCommand } from './severalApis';
import type { RootField, Trial } from './trial';

/** An API whose schema loads. */
export interface Candidate extends NamedApi {
  readonly schema: GraphQLSchema;
  /** The root fields of the project's operations that it has. */
  readonly known: readonly RootField[];
}

const MAX_TRIALS = 5;

/** The schema that another tool's config names, or else one among the files. `before` is the trial without one. */
export function findSchema(
  scope: SourceScope,
  options: Options,
  before: Trial,
  inConfigs: readonly NamedApi[],
): Finding {
  const { cwd } = scope;
  const sent = before.rootFields.filter(({ isLocal }) => !isLocal);
  const load = (apis: readonly NamedApi[]) =>
    distinct(apis, cwd).flatMap((api): Candidate | [] => {
      const schema = trySchema(cwd, api.sources);
      return schema instanceof Error ? [] : { ...api, schema, known: sent.filter((field) => hasField(schema, field)) };
    });

  const named = distinct(inConfigs, cwd);
  const fromConfigs = load(named).filter((candidate) => !isClientsOwn(candidate, before));
  // What a generator's output adds to the server's schema is no schema by itself.
  const additions = [...new Set(named.flatMap((api) => api.additions ?? []))].filter((each) => !isUrl(each));
  const added = new Set(findFiles({ cwd, patterns: additions }));
  const amongFiles = () => {
    const found = schemasAmongFiles({ ...scope, globs: [...scope.globs, ...Array.from(added, (file) => `!${file}`)] });
    return load(found.map((sources) => ({ sources: [...sources, ...(added.size > 0 ? additions : [])] })));
  };
  const candidates =
    fromConfigs.length > 0
      ? fromConfigs
      : amongFiles().filter((each) => !isClientsOwn(each, before) && fitsMost(each, sent));

  const ranked = candidates.toSorted((a, b) => b.known.length - a.known.length);
  const unloaded = named.filter((api) => api.name !== undefined && trySchema(cwd, api.sources) instanceof Error);
  const needed = withOwnFiles(ranked);
  const apis = [...(fromConfigs.some(({ name }) => name !== undefined) ? ranked : needed), ...unloaded];
  const needsSeveral = needed.length > 1 || (unloaded.length > 0 && hasFileBeyond(ranked[0], sent));
  if (apis.length > 1 && needsSeveral) return { notes: [describeApis(apis, sent, options, cwd)] };
  if (ranked.length === 0) return { notes: [describeAbsence(named, additions, cwd)] };

  const best = ranked.filter(({ known }) => known.length === ranked[0]!.known.length).slice(0, MAX_TRIALS);
  const finding = chooseSchema(best, scope, options, before);
  const others = apis.filter(
    ({ name, sources }) => name !== undefined && String(sources) !== String(finding.options?.schema),
  );
  const failure = fromConfigs.length === 0 ? whyNotLoaded(named, cwd) : undefined;
  const notes = [
    ...(failure ? [`${failure}\nSo another file was taken. See that it is the right one.`] : []),
    ...(others.length > 0
      ? [`No operation here is for the other APIs that are named: ${others.map(({ name }) => name).join(', ')}.`]
      : []),
  ];
  return { ...finding, notes: [...(finding.notes ?? []), ...(finding.options ? notes : [])] };
}

function fieldNamesOf(schema: GraphQLSchema, { operation }: RootField): string[] {
  return Object.keys(rootTypeOf(schema, operation)?.getFields() ?? {});
}

function hasField(schema: GraphQLSchema, field: RootField): boolean {
  return rootTypeOf(schema, field.operation)?.getFields()[field.name] !== undefined;
}

/** A schema of fields that are only selected with `@client`. */
function isClientsOwn({ schema, known }: Candidate, { rootFields }: Trial): boolean {
  return known.length === 0 && rootFields.some((field) => field.isLocal && hasField(schema, field));
}

/** A misspelt field counts as fitting. A schema that has a whole folder's fields may be one of several. */
function fitsMost({ schema, known }: Candidate, sent: readonly RootField[]): boolean {
  const folders = new Set(known.map(({ file }) => dirname(file)));
  const near =
    sent.length > 2 * known.length && sent.length < 10
      ? sent.filter((field) => didYouMean(field.name, fieldNamesOf(schema, field)))
      : known;
  return (
    2 * near.length >= sent.length ||
    [...folders].some(
      (folder) => sent.every((field) => dirname(field.file) !== folder || known.includes(field)) && known.length > 1,
    )
  );
}

/** The best candidate, and each further one without which the operations of some file would fit nothing. */
function withOwnFiles(ranked: readonly Candidate[]): Candidate[] {
  const covered = new Set<string>();
  return ranked.filter(({ known }, index) => {
    const before = covered.size;
    for (const { file } of known) covered.add(file);
    return index === 0 || covered.size > before;
  });
}

function hasFileBeyond(best: Candidate | undefined, sent: readonly RootField[]): boolean {
  const covered = new Set(best?.known.map(({ file }) => file));
  return !best || sent.some(({ file }) => !covered.has(file));
}

function describeAbsence(named: readonly NamedApi[], additions: readonly string[], cwd: string): string {
  const sources = named.flatMap((api) => api.sources).filter((each) => !additions.includes(each));
  const failure = whyNotLoaded(named, cwd);
  const absence = failure ? `${failure}\nSo` : "No schema of the server's was found, so";
  return `${absence} nothing is validated. If the server's sources are at hand, list them in the option "schema". Or run this, and then init again:\n  ${downloadCommand(sources, 'schema.graphql')}`;
}

/** About the first schema that another config names by its files. */
function whyNotLoaded(named: readonly NamedApi[], cwd: string): string | undefined {
  const { sources } = named.find((api) => api.sources.every(namesFiles)) ?? {};
  const failure = sources && trySchema(cwd, sources);
  if (!sources || !(failure instanceof Error)) return undefined;
  return `The schema ${sources.join(' ')} cannot be loaded: ${failure.message.split('\n')[0]!.replaceAll(join(cwd, '/'), '')}`;
}

/** Two spellings, or a link, can mean the same files. */
function distinct(apis: readonly NamedApi[], cwd: string): NamedApi[] {
  const keyOf = ({ sources }: NamedApi) =>
    [
      ...sources.filter(isUrl),
      ...findFiles({ cwd, patterns: sources.filter((each) => !isUrl(each)) }).map(canonical),
    ].join() || sources.join();
  const keys = apis.map(keyOf);
  return apis.filter((_, index) => keys.indexOf(keys[index]!) === index);
}
