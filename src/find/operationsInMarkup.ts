import { placeInText } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { operationNamesIn } from '../document/scanDefinitions';
import { isAstro } from '../javascript/astro';
import { IGNORE_COMMENT } from '../javascript/syntax';
import { IGNORE_ADVICE, ignoredOperations, nameOperation } from './ignoredOperations';

/** What may be a tag, or a `<graphql>` block of a Vue component. The scanner says whether it holds an operation. */
const CANDIDATE = /\b\w*(?:gql|graphql)\w*\s*(?:\(\s*)?`([^`]*)|^<(graphql|gql)(?:\s[^>]*)?>([^]*?)<\/\2>/gim;

/** For text that we cannot parse: a component's markup, or a file of another language. */
export function operationsInMarkup(file: string, code: string, markup = code): Problem[] {
  return [...markup.matchAll(CANDIDATE)].flatMap(({ 1: template, 3: block = '', index }): Problem | [] => {
    const withoutId = operationNamesIn(template?.replace(/\$\{[^}]*\}/g, '') ?? block);
    if (withoutId.length === 0) return [];
    const place = placeInText(file, code, index);
    const nearbyLines = markup.split('\n').slice(Math.max(0, place.line - 2), place.line);
    if (nearbyLines.some((line) => line.includes(IGNORE_COMMENT))) return ignoredOperations(place, withoutId);
    const home = isAstro(file) ? 'a script with no attributes, nor in the frontmatter' : 'a script';
    const message = `${nameOperation(withoutId[0])} cannot be read, since it is not in ${home}. Move it to a tag there. ${IGNORE_ADVICE}`;
    return { code: 'operation-in-markup', place, message, withoutId };
  });
}
