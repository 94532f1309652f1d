import { failIfAny, type Problem } from '../diagnostics/problem';
import { structureProblems, undefinedSpreadProblems } from '../document/check';
import type * as Validate from '../document/validate';
import type * as LoadSchema from '../graphqlFiles/loadSchema';
import { embeddedDefinitions, operationsOf, type LinkedDocument } from '../link/documents';
import type { Compilation } from './Compilation';

/** Throws all the errors of a document at once, and records its warnings. */
export function checkDocument(compilation: Compilation, document: LinkedDocument, kind: 'tag' | 'file'): void {
  const { settings, onRead } = compilation;
  const { definitions, gap } = document;
  const structural = structureProblems(definitions);
  // A fragment gets no id, and the operation that uses it may supply what it spreads.
  const mustDefineSpreads =
    settings.schema !== undefined || (settings.persist !== undefined && operationsOf(document).length > 0);
  const errors = [...structural, ...(mustDefineSpreads && !gap ? undefinedSpreadProblems(definitions) : [])];
  if (!settings.schema || structural.length > 0) return failIfAny(errors);

  // Most of graphql is needed only here.
  const { loadSchema } = require('../graphqlFiles/loadSchema') as typeof LoadSchema;
  const { validateDefinitions } = require('../document/validate') as typeof Validate;
  const globs = settings.schema;
  const schema = compilation.once(loadSchema, globs, () => loadSchema(globs, settings, onRead));
  const result = validateDefinitions(schema, definitions, { isComplete: !gap, allowUnusedFragments: kind === 'file' });
  failIfAny([...errors, ...result.errors].sort(byPlace));
  // An interpolated fragment warns where it is compiled, and not again in each module that uses it.
  const ownFiles = new Set(
    result.warnings.length > 0 ? embeddedDefinitions(document.parts).map((each) => each.place().file) : [],
  );
  compilation.warnings.push(...result.warnings.filter(({ place }) => ownFiles.has(place.file)));
}

function byPlace({ place: a }: Problem, { place: b }: Problem): number {
  return a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column;
}
