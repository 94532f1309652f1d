import { CompileError } from '../diagnostics/problem';
import type { DialectSite } from '../dialects/Dialect';
import { extrasOf } from '../link/documents';
import type { Kept } from '../link/interpolations';
import { linkTag } from '../link/linkTag';
import { needsCompleteDocuments } from '../options/settings';
import { checkDocument } from './checkDocument';
import type { Compilation } from './Compilation';
import type { FinalDocument } from './FinalDocument';
import { transformDocument } from './transformDocument';

/** Link, check and transform, for a dialect's site. */
export function compileDialect(compilation: Compilation, site: DialectSite): FinalDocument | Kept {
  const linked = linkTag(compilation, site);
  if ('kept' in linked) return linked;
  const { definitions, gap, reading } = linked;
  if (gap && needsCompleteDocuments(compilation.settings)) throw new CompileError([gap]);
  if (definitions.length === 0) return { ...linked, replacement: { value: extrasOf(linked) } };
  checkDocument(compilation, linked, { allowUnusedFragments: true, isOptional: true });
  if (reading?.kind !== 'string') return transformDocument(compilation, linked);
  compilation.documents.push(linked);
  return linked;
}
