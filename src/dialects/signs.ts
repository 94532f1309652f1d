import { DIALECTS, type DialectName } from '../options/Options';
import { keepsDocuments, type Settings } from '../options/settings';
import { inAnyCase } from '../util/anyOf';

const IGNORED = String.raw`(?:[\s,]|\\[nrt]|#(?:[^\n\\]|\\[^n])*(?:\n|\\n))`;

/** What a string has to start with to hold an operation or a fragment. A bare `{` counts only in an argument or a constant. */
export const QUOTED_DEFINITION = new RegExp(
  String.raw`["'\x60]${IGNORED}*(?:(?:query|mutation|subscription)${IGNORED}*(?:\w+${IGNORED}*)?(?:[({@]|\$\{)|fragment${IGNORED}+(?:\w+${IGNORED}+on\b|\$\{))|[(=/]\s*["'\x60]${IGNORED}*\{${IGNORED}*[a-zA-Z_.$]`,
);

const GENERATED_DOCUMENT = /kind["']?:\s*["']Document["']|__meta__["']?:|new TypedDocumentString\(/;

/** Text that a script has if it uses a dialect. These stand apart from the dialects, which load graphql. */
const SIGNS: Record<DialectName, RegExp[]> = {
  'client-preset': [
    QUOTED_DEFINITION,
    GENERATED_DOCUMENT,
    /import\s[^;'"(]*\w(?:Document|FragmentDoc)\b[^;'"(]*\sfrom\s/,
  ],
  'generated-documents': [GENERATED_DOCUMENT],
  'gql.tada': [QUOTED_DEFINITION, /gql\.tada|\.persisted\s*[(<]/],
  'marked-strings': [new RegExp(String.raw`#${inAnyCase('graphql')}|/\*\s*${inAnyCase('graphql')}\s*\*/`)],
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
