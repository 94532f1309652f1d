import { DIALECTS, type DialectName } from '../options/Options';
import { keepsDocuments, type Settings } from '../options/settings';

/** The start of a string that holds a named operation or a fragment. */
export const QUOTED_DEFINITION =
  /["'`](?:\s|\\n|#.*\n)*(?:(?:query|mutation|subscription)\s+\w+\s*[({@]|fragment\s+\w+\s+on\s)/;

/** Text that a script has if it uses a dialect. These stand apart from the dialects, which load graphql. */
const SIGNS: Record<DialectName, RegExp[]> = {
  'client-preset': [QUOTED_DEFINITION, /import\s[^;'"(]*\w(?:Document|FragmentDoc)\b[^;'"(]*\sfrom\s/],
  'generated-documents': [/kind["']?:\s*["']Document["']|new TypedDocumentString\(/],
  'gql.tada': [QUOTED_DEFINITION, /gql\.tada|\.persisted\s*[(<]/],
  'marked-strings': [/#graphql|\/\*\s*graphql\s*\*\//],
};

/** Where documents become something else, a dialect's users have to ask for it. Marked strings are never edited. */
export function dialectsOn(settings: Settings): readonly DialectName[] {
  return settings.dialects ?? (keepsDocuments(settings) ? DIALECTS : ['marked-strings']);
}

/** Whether its documents have types without us. */
export function bringsTypes(name: DialectName): boolean {
  return name !== 'marked-strings';
}

export function signsOfDialects(settings: Settings): RegExp[] {
  return [...new Set(dialectsOn(settings).flatMap((name) => SIGNS[name]))];
}
