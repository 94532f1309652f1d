import { fail } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { mergeDefinitions } from '../document/merge';
import { resolverOver, withReachedFragments } from '../document/reach';
import type { TagSite } from '../find/sites';
import { isIgnored } from '../javascript/syntax';
import { isInPackage } from '../resolve/packages';
import { embedded, embeddedDefinitions, type LinkedDocument, type Part } from './documents';
import { withFragmentIndex } from './fragmentsByName';
import type { Kept } from './interpolations';
import type { Linker } from './Linker';
import { readTemplate, type Hole } from './readTemplate';
import { splitTemplate, type Sequence } from './splitTemplate';

/** Works out what a tag holds, in this module or in another. */
export function linkTag(linker: Linker, site: TagSite): LinkedDocument | Kept {
  const links = linker.memo<object, LinkedDocument | Kept>(linkTag);
  const { node } = site.path;
  const known = links.get(node);
  if (known) return known;
  // Stands in while the tag is being linked, in case it leads back to itself.
  links.set(node, { kept: { place: site.path.place, message: 'This tag interpolates itself.' } });
  try {
    return links.set(node, link(linker, site)).get(node)!;
  } catch (error) {
    links.delete(node);
    throw error;
  }
}

function link(linker: Linker, site: TagSite): LinkedDocument | Kept {
  const place = () => site.path.place;
  if (isIgnored(site.path)) {
    return { kept: { place: place(), message: 'This tag has a graphql-precompile-ignore comment.' } };
  }
  const template = readTemplate(linker, site);
  if ('kept' in template) return template;
  const written = splitTemplate(template, linker.settings);
  if ('kept' in written) return written;
  if (written.length === 0) {
    fail(template.text.locate(template.text.body.length), 'Syntax Error: This document is empty.');
  }

  const sequence = (site.dialect === 'urql' ? documentsLast(written) : written).map((item) =>
    isHole(item) ? item : linker.visit(item),
  );
  const known = mergeDefinitions(sequence.flatMap((item) => (isHole(item) ? item.definitions : item)));
  const definitions = isCompiledByUs(linker, site)
    ? withReachedFragments(known, withFragmentIndex(linker, resolverOver(known)))
    : known;
  const parts = toParts([...sequence, definitions.slice(known.length)]);
  if (parts.length === 0) fail(place(), 'A visitor removed every definition of this document.');
  const isUnreliable = template.holes.some((hole) => hole.isUnreliable);
  return { parts, definitions, isUnreliable, gap: template.holes.find((hole) => hole.gap)?.gap, place };
}

function isHole(item: Sequence[number]): item is Hole {
  return 'index' in item;
}

function documentsLast(sequence: Sequence): Sequence {
  const isDocument = (item: Sequence[number]) => isHole(item) && item.kind !== 'text';
  return [...sequence.filter((item) => !isDocument(item)), ...sequence.filter(isDocument)];
}

/** A tag that stays a run-time tag gains nothing from the fragment index. */
function isCompiledByUs({ file, macroSource, settings }: Linker, { path: { script }, dialect }: TagSite): boolean {
  if (!settings.fragments || (macroSource !== undefined && dialect !== 'macro')) return false;
  return script.file === file || !isInPackage(script.file);
}

/** Drops a fragment that the tag itself repeats. One that a reference repeats is dropped at run time. */
function toParts(sequence: Sequence): Part[] {
  const parts = sequence.map((item): Part =>
    isHole(item)
      ? { kind: 'reference', index: item.index, holds: item.kind, definitions: item.definitions }
      : embedded(item),
  );
  const unique = new Set<Definition>(mergeDefinitions(embeddedDefinitions(parts)));
  const result: Part[] = [];
  for (const part of parts) {
    const previous = result.at(-1);
    if (part.kind === 'reference') {
      result.push(part);
      continue;
    }
    const definitions = part.definitions.filter((definition) => unique.has(definition));
    if (previous?.kind === 'embedded') result[result.length - 1] = embedded([...previous.definitions, ...definitions]);
    else if (definitions.length > 0) result.push(embedded(definitions));
  }
  return result;
}
