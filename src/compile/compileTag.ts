import { CompileError, type Problem } from '../diagnostics/problem';
import { isOptional, type TagSite } from '../find/sites';
import { IGNORE_COMMENT, isIgnored } from '../javascript/syntax';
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
    if (objection) refuse(linked.kept, objection, site);
    return linked;
  }
  const takesOwnText = settings.onDynamic === 'merge' && !needsCompleteDocuments({ ...settings, transform: undefined });
  if (linked.gap && needsCompleteDocuments(settings) && !takesOwnText) {
    refuse(linked.gap, needForCompleteness(settings), site);
  }
  checkDocument(compilation, linked, { isOptional: isOptional(site) });
  return transformDocument(compilation, linked);
}

export function whyTagCannotBeKept(compilation: Compilation, site: TagSite): string | undefined {
  if (site.flavour !== 'macro' && isIgnored(site.path)) return undefined;
  if (needsCompleteDocuments(compilation.settings)) return needForCompleteness(compilation.settings);
  if (site.flavour === 'macro') {
    return 'The macro has no run-time tag to fall back on: use a GraphQL variable, or import gql from your client.';
  }
  if (compilation.settings.severity['dynamic-value'] === 'error') return 'The option severity makes that an error.';
  return dynamicPolicy(compilation, site) === 'error' ? 'The option onDynamic is "error".' : undefined;
}

function needForCompleteness({ persist, transform }: Settings): string {
  const option = persist ? 'persist' : transform ? 'transform' : 'output: "string"';
  return `The complete document is needed for ${option}.`;
}

function refuse(problem: Problem, objection: string, { flavour }: TagSite): never {
  const wayOut = flavour === 'macro' ? '' : ` To leave the tag to run time, put a ${IGNORE_COMMENT} comment before it.`;
  throw new IncompleteDocument([{ ...problem, message: `${problem.message} ${objection}${wayOut}` }]);
}
