import type { Place } from '../diagnostics/place';
import { concatTexts, generatedText, type SourceText } from '../document/sourceText';
import { asText } from '../evaluate/constantText';
import { interpolationsOf, type TagSite } from '../find/sites';
import { literalText } from '../javascript/literalText';
import {
  classifyInterpolation,
  evaluatorFor,
  importedText,
  mayCopy,
  notKnown,
  type Kept,
  type Merged,
} from './interpolations';
import type { Linker } from './Linker';

export interface Hole extends Merged {
  /** Its position among the tag's interpolations. */
  readonly index: number;
  /** Where its space stands in the text. Unset where the position does not matter. */
  readonly offset?: number;
  readonly place: Place;
}

/** A tag's text, with constants folded in and a space in place of each other interpolation. */
export interface Template {
  readonly text: SourceText;
  readonly holes: readonly Hole[];
  /** Where the tag starts. Set only if all of the text is written in it. */
  readonly start?: Place;
}

export function readTemplate(linker: Linker, site: TagSite): Template | Kept {
  const { path, flavour } = site;
  const { script } = path;
  if (path.node.type !== 'TaggedTemplateExpression') return readCall(linker, site);

  const texts: SourceText[] = [];
  const holes: Hole[] = [];
  let length = 0;
  let start: Place | undefined = path.place;
  const append = (text: SourceText) => {
    texts.push(text);
    length += text.body.length;
  };

  const expressions = interpolationsOf(site);
  for (const [index, quasi] of path.node.quasi.quasis.entries()) {
    append(literalText(script, quasi));
    const expression = expressions[index];
    if (!expression) break;
    const { place } = expression;
    const piece = classifyInterpolation(linker, site, evaluatorFor(linker, site).evaluate(expression), place);
    if ('kept' in piece) return piece;
    if ('body' in piece) {
      append(piece);
      start = undefined;
    } else if (flavour === 'urql' && (piece.kind === 'document' || piece.kind === 'list')) {
      // urql takes a document out of the text, wherever it stands.
      holes.push({ index, place, offset: undefined, ...piece });
    } else {
      holes.push({ index, place, offset: length, ...piece });
      append(generatedText(' ', () => place));
    }
  }
  return { text: concatTexts(texts), holes, start };
}

function readCall(linker: Linker, site: TagSite): Template | Kept {
  const { path } = site;
  const [argument, another] = path.children('arguments');
  if (!argument || another) {
    return { kept: notKnown(path.place, 'the call does not have exactly one argument') };
  }
  const { place } = argument;
  const value = evaluatorFor(linker, site).evaluate(argument);
  // The tag reads only the first element of an array.
  const text = asText(value.kind === 'list' && !value.isOpen ? (value.items[0] ?? value) : value);
  if (!text) return { kept: notKnown(place, value) };
  return mayCopy(linker, site, text) ? { text: text.text, holes: [] } : importedText(place);
}
