import type { Place } from '../diagnostics/place';
import { concatTexts, generatedText, type SourceText } from '../document/sourceText';
import { asText } from '../evaluate/constantText';
import type { TagSite } from '../find/sites';
import { literalText } from '../javascript/literalText';
import { placeAt } from '../javascript/Script';
import { children } from '../javascript/syntax';
import { classifyInterpolation, importedText, mayCopy, notKnown, type Kept, type Merged } from './interpolations';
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
  /** The tag's node, if it is in an imported module and has nothing folded in that could move. */
  readonly cacheKey?: object;
}

export function readTemplate(linker: Linker, site: TagSite): Template | Kept {
  const { script, path, dialect } = site;
  if (path.node.type !== 'TaggedTemplateExpression') return readCall(linker, site);

  const texts: SourceText[] = [];
  const holes: Hole[] = [];
  let length = 0;
  const append = (text: SourceText) => {
    texts.push(text);
    length += text.body.length;
  };

  const expressions = children(path, 'quasi.expressions');
  for (const [index, quasi] of path.node.quasi.quasis.entries()) {
    append(literalText(script, quasi));
    const expression = expressions[index];
    if (!expression) break;
    const place = placeAt(script, expression.node);
    const piece = classifyInterpolation(linker, site, linker.evaluator.evaluate(script, expression), place);
    if ('kept' in piece) return piece;
    if ('body' in piece) {
      append(piece);
    } else if (dialect === 'urql' && (piece.kind === 'document' || piece.kind === 'list')) {
      // urql takes a document out of the text, wherever it stands.
      holes.push({ ...piece, index, place });
    } else {
      holes.push({ ...piece, index, place, offset: length });
      append(generatedText(' ', () => place));
    }
  }
  const isReused = script.file !== linker.file && holes.length === expressions.length;
  return { text: concatTexts(texts), holes, cacheKey: isReused ? path.node : undefined };
}

function readCall(linker: Linker, site: TagSite): Template | Kept {
  const { script, path } = site;
  const [argument, another] = children(path, 'arguments');
  if (!argument || another) {
    return { kept: notKnown(placeAt(script, path.node), 'the call does not have exactly one argument') };
  }
  const place = placeAt(script, argument.node);
  const value = linker.evaluator.evaluate(script, argument);
  // The tag reads only the first element of an array.
  const text = asText(value.kind === 'list' && !value.isOpen ? (value.items[0] ?? value) : value);
  if (!text) return { kept: notKnown(place, value.kind === 'unknown' ? value.reason : 'it is not constant text') };
  return mayCopy(linker, site, text) ? { text: text.text, holes: [] } : importedText(place);
}
