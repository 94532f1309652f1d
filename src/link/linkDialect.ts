import { formatPlace } from '../diagnostics/place';
import { CompileError, fail, theOtherOne } from '../diagnostics/problem';
import type { DialectSite } from '../dialects/Dialect';
import type { Definition } from '../document/Definition';
import { mergeDefinitions } from '../document/merge';
import { ANY_SYNTAX, parseText } from '../document/parse';
import { resolverOver, withReachedFragments } from '../document/reachedFragments';
import type { Path } from '../javascript/Path';
import { needsCompleteDocuments } from '../options/settings';
import { embedded, selfContained, type LinkedDocument, type ReferencePart } from './documents';
import { withFragmentIndex } from './fragmentsByName';
import { contentsOf, importedText, notKnown } from './interpolations';
import type { Linker } from './Linker';

/** A dialect's own definitions, then the fragments of the documents that it lists. */
export function linkDialect(linker: Linker, site: DialectSite): LinkedDocument {
  const mayCopy = site.use === 'check' || needsCompleteDocuments(linker.settings);
  const { evaluate } = mayCopy ? linker.evaluators.trusting : linker.evaluators.strict;
  const place = () => site.path.place;
  function textOf(path: Path) {
    const value = evaluate(path);
    const text = value.kind === 'text' ? value : undefined;
    if (text && (mayCopy || !text.isImported)) return text.text;
    throw new CompileError([text ? importedText(path.place).kept : notKnown(path.place, value)]);
  }

  const reading = site.read(textOf);
  const listed = (site.listed?.() ?? []).map((path) => {
    const value = evaluate(path);
    const isText = site.use === 'import' && value.kind === 'text';
    return {
      path,
      value,
      ...(isText
        ? { definitions: parseText(value.text, ANY_SYNTAX).definitions }
        : contentsOf(linker, value, path.place)),
    };
  });
  const gap = listed.find((each) => each.gap)?.gap;
  if (site.use === 'import') {
    const merged = mergeDefinitions([reading, ...listed].flatMap(({ definitions }) => definitions));
    return { ...selfContained(merged, place), gap };
  }
  if (reading.kind === 'id') return { parts: [], definitions: listed[0]!.definitions, gap, reading, place };

  const own = reading.kind === 'string' ? reading.definitions : linker.visit(reading.definitions);
  const references = listed.map(({ path, value, definitions, gap: unknownReason }, index): ReferencePart => {
    // In place of the list, an unknown value may well be `undefined`.
    if (unknownReason && path.key !== 'elements') throw new CompileError([unknownReason]);
    const fragments = definitions.filter(({ isFragment }) => isFragment);
    const isFiltered = unknownReason !== undefined || fragments.length < definitions.length;
    const holds = isFiltered || value.kind === 'list' ? 'list' : 'document';
    return { kind: 'reference', index, holds, definitions: fragments, isFiltered, isForeign: true };
  });
  const all = [...own, ...references.flatMap(({ definitions }) => definitions)];
  // A string is never edited, but as a generator's input it gets the fragments that it names.
  const withNamed = (known: readonly Definition[]) =>
    linker.settings.fragments ? withReachedFragments(known, withFragmentIndex(linker, resolverOver(known))) : known;
  const definitions =
    reading.kind === 'string' ? withNamed(mergeDefinitions(all)) : references.length > 0 ? eachFragmentOnce(all) : own;
  const isUnreliable = listed.some(({ value }) => value.isCircular);
  return { parts: [embedded(own), ...references], definitions, gap, isUnreliable, reading, place };
}

/** At run time a fragment is dropped only if it is the very same one. Our merge goes by name, and must agree. */
function eachFragmentOnce(definitions: readonly Definition[]): Definition[] {
  const firsts = new Map<string | undefined, Definition>();
  return definitions.filter((definition) => {
    const first = definition.isFragment ? firsts.get(definition.name) : undefined;
    if (first && first !== definition && formatPlace(first.place()) !== formatPlace(definition.place())) {
      fail(
        'unique-fragment-names',
        definition.place(),
        `This document has two fragments named "${definition.name}".`,
        theOtherOne(first.place()),
      );
    }
    if (definition.isFragment && !first) firsts.set(definition.name, definition);
    return !first;
  });
}
