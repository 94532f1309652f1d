import { fail } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { mergeDefinitions } from '../document/merge';
import { resolverOver, withReachedFragments } from '../document/reachedFragments';
import type { DocumentSite } from '../find/sites';
import { isIgnored } from '../javascript/syntax';
import { embedded, embeddedDefinitions, type Part } from './documents';
import { withFragmentIndex } from './fragmentsByName';
import { isCompiledByUs } from './interpolations';
import { linkDialect } from './linkDialect';
import type { Linker } from './Linker';
import { linkImported } from './linkImported';
import type { Link } from './LinkSession';
import { readTemplate, type Hole } from './readTemplate';
import { splitTemplate, type Sequence } from './splitTemplate';

/** Works out what a tag or a dialect's site holds, in this module or in another. */
export function linkTag(linker: Linker, site: DocumentSite): Link {
  const links = linker.memo<object, Link>(linkTag);
  const { node, script } = site.path;
  const run = () =>
    links.set(node, script.file === linker.file ? link(linker, site) : linkImported(linker, site, link)).get(node)!;
  return links.get(node) ?? linker.session.run({ site, run });
}

function link(linker: Linker, site: DocumentSite): Link {
  const place = () => site.path.place;
  if (isIgnored(site.path)) {
    return { kept: { code: 'ignored', place: place(), message: 'This tag has a graphql-precompile-ignore comment.' } };
  }
  if (site.kind === 'dialect') return linkDialect(linker, site);
  const template = readTemplate(linker, site);
  if ('kept' in template) return template;
  const written = splitTemplate(template, linker.settings);
  if ('kept' in written) return written;
  if (written.length === 0) {
    fail('syntax', template.text.locate(template.text.body.length), 'Syntax Error: This document is empty.');
  }

  const sequence = (site.flavour === 'urql' ? documentsLast(written) : written).map((item) =>
    isHole(item) ? item : linker.visit(item),
  );
  const known = mergeDefinitions(sequence.flatMap((item) => (isHole(item) ? item.definitions : item)));
  // A tag that stays a run-time tag gains nothing from the fragment index.
  const definitions =
    linker.settings.fragments && isCompiledByUs(linker, site)
      ? withReachedFragments(known, withFragmentIndex(linker, resolverOver(known)))
      : known;
  const parts = toParts([...sequence, definitions.slice(known.length)]);
  if (parts.length === 0) fail('hook-failed', place(), 'A visitor removed every definition of this document.');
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

/** Drops a fragment that the tag itself repeats. One that a reference repeats is dropped at run time. */
function toParts(sequence: Sequence): Part[] {
  const parts = sequence.map((item): Part =>
    isHole(item)
      ? {
          kind: 'reference',
          index: item.index,
          holds: item.kind,
          definitions: item.definitions,
          isForeign: item.isForeign,
        }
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
