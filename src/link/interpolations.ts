import { startOfFile, type Place } from '../diagnostics/place';
import { CompileError, type Problem } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { isReadAlike } from '../document/lazyParser';
import { parseText } from '../document/parse';
import { fileText, type SourceText } from '../document/sourceText';
import { asText } from '../evaluate/constantText';
import type { Evaluator } from '../evaluate/Evaluator';
import { holdsDocument, unknown, type TextValue, type Value } from '../evaluate/Value';
import { interpolationsOf, isMacroSite, type DocumentSite, type TagSite } from '../find/sites';
import type { DynamicPolicy } from '../options/Options';
import { needsCompleteDocuments } from '../options/settings';
import { isInPackage } from '../resolve/packages';
import type { ReferencePart } from './documents';
import type { Linker } from './Linker';
import { linkFile } from './linkFile';
import { linkTag } from './linkTag';

/** A tag that is left to run time, and why. */
export interface Kept {
  readonly kept: Problem;
}

/** An interpolation that has to stand between definitions, and is merged there. */
export interface Merged {
  readonly kind: ReferencePart['holds'];
  /** What it is known to hold. */
  readonly definitions: readonly Definition[];
  /** Why it may hold more. */
  readonly gap?: Problem;
  readonly isUnreliable?: boolean;
  readonly isForeign?: boolean;
}

export function dynamicPolicy({ settings }: Linker, { flavour }: TagSite): DynamicPolicy {
  return settings.onDynamic ?? (flavour === 'macro' ? 'merge' : 'keep');
}

export function evaluatorFor(linker: Linker, site: TagSite): Evaluator {
  const canBeKept =
    site.flavour !== 'macro' && !needsCompleteDocuments(linker.settings) && dynamicPolicy(linker, site) !== 'error';
  return canBeKept ? linker.evaluators.strict : linker.evaluators.trusting;
}

export function notKnown(place: Place, why: string | Value): Problem {
  const { reason, missing } =
    typeof why === 'string' ? unknown(why) : why.kind === 'unknown' ? why : unknown('it is not constant text');
  return { code: 'dynamic-value', place, message: `This value is not known at build time: ${reason}.`, missing };
}

/** Decides whether a value is folded into the text, merged as a document, or keeps its tag from being compiled. */
export function classifyInterpolation(
  linker: Linker,
  site: TagSite,
  given: Value,
  place: Place,
): SourceText | Merged | Kept {
  // Another loader may make anything of a file, and a dialect's document may lack the `loc` that a tag reads.
  // Where the complete document is needed, their text is copied, so that does not matter.
  const isLeftToBundler = leadsTo(given, (each) => each.kind === 'file' && each.isLeftToBundler === true);
  const isDialect = leadsTo(
    given,
    (each) => each.kind === 'tag' && each.site.kind === 'dialect' && each.site.use !== 'import',
  );
  // If a tag that we took on unasked is left to run time, a macro call that uses it could not be left too.
  const isOptionalDocument = isDialect || (site.flavour === 'macro' && holdsImpliedTag(linker, given));
  const isUnknown = (isLeftToBundler || isOptionalDocument) && !needsCompleteDocuments(linker.settings);
  const value = isUnknown
    ? unknown(isOptionalDocument ? 'it is neither a listed tag nor a file' : 'its GraphQL file is left to the bundler')
    : given;
  const text = asText(value) ?? schemaText(linker, value);
  if (text) return classifyText(linker, site, text, place);
  const isDocuments = holdsDocument(value) || (value.kind === 'list' && value.items.length === 0 && !value.isOpen);
  const contents = contentsOf(linker, value, place);
  if (isDocuments) {
    return {
      kind: value.kind === 'list' ? 'list' : 'document',
      ...contents,
      isForeign: isForeign(linker, value),
      isUnreliable: isLeftToBundler || isDialect || value.isCircular,
    };
  }
  const problem = contents.gap ?? notKnown(place, 'it is not constant text');
  return dynamicPolicy(linker, site) === 'merge'
    ? { kind: 'dynamic', definitions: [], gap: problem }
    : { kept: problem };
}

/** A copy of another module's text can go stale in a cache, so one is made only where nothing else works. */
export function mayCopy(linker: Linker, site: TagSite, { isImported }: TextValue): boolean {
  return !isImported || site.flavour === 'macro' || needsCompleteDocuments(linker.settings);
}

export function importedText(place: Place): Kept {
  return {
    kept: {
      code: 'dynamic-value',
      place,
      message:
        'This is text from another module, and a copy of it could go stale. Make it a gql document, or a GraphQL variable if it is a value.',
    },
  };
}

/** Documents that are merged at run time may differ. Anything that is copied may not. */
export function giveSameOutput(linker: Linker, a: Value, b: Value): boolean {
  if (a.kind === b.kind && holdsDocument(a) && holdsDocument(b) && !needsCompleteDocuments(linker.settings)) {
    return true;
  }
  const [first, second] = [a, b].map((value) => {
    if (!holdsDocument(value)) return asText(value)?.text.body;
    const { definitions, gap } = contentsOf(linker, value, startOfFile(linker.file));
    return gap ? undefined : definitions.map(({ canonical }) => canonical).join();
  });
  return first === second;
}

function classifyText(linker: Linker, site: TagSite, value: TextValue, place: Place): SourceText | Merged | Kept {
  if (mayCopy(linker, site, value)) return value.text;
  const { settings, hooks } = linker;
  if (settings.output !== 'lazy' || hooks.visitors.length > 0) return importedText(place);
  try {
    const { definitions } = parseText(value.text, settings);
    return isReadAlike(value.text.body, definitions) ? { kind: 'text', definitions } : importedText(place);
  } catch (error) {
    // It is a piece of a definition, such as a list of fields.
    if (error instanceof CompileError) return importedText(place);
    throw error;
  }
}

function schemaText(linker: Linker, value: Value): TextValue | undefined {
  if (value.kind !== 'file') return undefined;
  const { text } = linkFile(linker, value.file);
  return text === undefined ? undefined : { kind: 'text', text: fileText(value.file, text), isImported: true };
}

function isForeign(linker: Linker, value: Value): boolean {
  if (value.kind === 'list') return value.items.some((item) => isForeign(linker, item));
  return value.kind === 'tag' ? !isCompiledByUs(linker, value.site) : value.kind !== 'file' || isInPackage(value.file);
}

export function isCompiledByUs(linker: Linker, site: DocumentSite): boolean {
  if (site.kind === 'dialect' && site.use === 'import') return false;
  return (linker.macroSource === undefined || isMacroSite(site)) && linker.isCompiled(site.path.script);
}

function leadsTo(value: Value, test: (value: Value) => boolean): boolean {
  return value.kind === 'list' ? value.items.some((item) => leadsTo(item, test)) : test(value);
}

/** Whether a value is, or interpolates, a tag that we took on unasked. */
export function holdsImpliedTag(linker: Linker, value: Value): boolean {
  const [values, seen] = [[value], new Set<object>()];
  for (const each of values) {
    if (each.kind === 'list') values.push(...each.items);
    if (each.kind !== 'tag' || each.site.kind !== 'tag' || seen.has(each.site.path.node)) continue;
    if (each.site.isImplied) return true;
    seen.add(each.site.path.node);
    values.push(...interpolationsOf(each.site).map((path) => linker.evaluators.strict.evaluate(path)));
  }
  return false;
}

export function contentsOf(linker: Linker, value: Value, place: Place): Omit<Merged, 'kind'> {
  switch (value.kind) {
    case 'file':
      return { definitions: linkFile(linker, value.file).select(value.name, () => place).definitions };
    case 'tag': {
      const linked = linkTag(linker, value.site);
      const cause = 'kept' in linked ? linked.kept : linked.gap;
      const gap = cause && {
        ...notKnown(place, 'it is a document that is put together at run time'),
        related: [cause],
      };
      return { definitions: 'kept' in linked ? [] : linked.definitions, gap };
    }
    case 'list': {
      const items = value.items.map((item) => contentsOf(linker, item, place));
      const gap = value.isOpen
        ? notKnown(place, 'the array may change at run time')
        : items.find((item) => item.gap)?.gap;
      return { definitions: items.flatMap((item) => item.definitions), gap };
    }
    case 'text':
      return { definitions: [], gap: notKnown(place, 'the array mixes text and documents') };
    case 'unknown':
      return { definitions: [], gap: notKnown(place, value) };
  }
}
