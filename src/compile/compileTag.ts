import { CompileError, type Problem } from '../diagnostics/problem';
import { isOptional, type TagSite } from '../find/sites';
import { IGNORE_COMMENT, isIgnored } from '../javascript/syntax';
import { holdsOnlyFragments } from '../link/holdsOnlyFragments';
import { dynamicPolicy, type Kept } from '../link/interpolations';
import { linkTag } from '../link/linkTag';
import { needsCompleteDocuments, type Settings } from '../options/settings';
import { checkDocument } from './checkDocument';
import type { Compilation } from './Compilation';
import type { FinalDocument } from './FinalDocument';
import { transformDocument } from './transformDocument';

/** A tag has a value that only run time knows, where that will not do. */
export class IncompleteDocument extends CompileError {}

/** Link, check and transform, for one tag. */
export function compileTag(compilation: Compilation, site: TagSite): FinalDocument | Kept {
  const { settings } = compilation;
  const linked = linkTag(compilation, site);
  if ('kept' in linked) {
    const objection = whyTagCannotBeKept(compilation, site);
    if (objection) refuse(linked.kept, objection, site, settings);
    return linked;
  }

  const takesOwnText = settings.onDynamic === 'merge' && !needsCompleteDocuments({ ...settings, transform: undefined });
  if (linked.gap && needsCompleteDocuments(settings) && !takesOwnText && !needsNoId(compilation, site)) {
    refuse(linked.gap, needForCompleteness(settings), site, settings);
  }
  checkDocument(compilation, linked, { isOptional: isOptional(site) });
  return transformDocument(compilation, linked);
}

export function whyTagCannotBeKept(compilation: Compilation, site: TagSite): string | undefined {
  if (site.flavour !== 'macro' && isIgnored(site.path)) return undefined;
  if (needsCompleteDocuments(compilation.settings) && !needsNoId(compilation, site)) {
    return needForCompleteness(compilation.settings);
  }
  if (site.flavour === 'macro') {
    return 'The macro has no run-time tag to fall back on: use a GraphQL variable, or import gql from your client.';
  }
  if (compilation.settings.severity['dynamic-value'] === 'error') return 'The option severity makes that an error.';
  return dynamicPolicy(compilation, site) === 'error' ? 'The option onDynamic is "error".' : undefined;
}

/** Only an operation has an id. One that uses such a tag is refused itself. */
function needsNoId(compilation: Compilation, site: TagSite): boolean {
  return (
    !needsCompleteDocuments({ ...compilation.settings, persist: undefined }) && holdsOnlyFragments(compilation, site)
  );
}

function needForCompleteness({ persist, transform }: Settings): string {
  const option = persist ? 'persist' : transform ? 'transform' : 'output: "string"';
  return `The complete document is needed for ${option}.`;
}

function refuse(problem: Problem, objection: string, { flavour }: TagSite, { persist }: Settings): never {
  const advice = ` To leave the tag to run time${persist ? ', with no persisted id' : ''}, put a ${IGNORE_COMMENT} comment before it.`;
  const wayOut = flavour === 'macro' ? '' : advice;
  throw new IncompleteDocument([{ ...problem, message: `${problem.message} ${objection}${wayOut}` }]);
}
