import { isFragment, scanDefinitions } from '../document/scanDefinitions';
import { tokensOf } from '../document/TokenStream';
import { interpolationsOf, type TagSite } from '../find/sites';
import { roughText, textArgumentOf } from '../javascript/roughText';
import { contentsOf } from './interpolations';
import type { Linker } from './Linker';

/** Whether a tag that has run-time values is fragments all the same, and no operation. */
export function holdsOnlyFragments(linker: Linker, site: TagSite): boolean {
  const { path } = site;
  const text = roughText(textArgumentOf(path));
  const definitions = scanDefinitions(text);
  if (definitions.length === 0 || !definitions.every(isFragment)) return false;
  if (!path.is('TaggedTemplateExpression')) return true;

  const tokens = [...tokensOf(text)];
  const hasSpread = tokens.some(({ kind }, index) => kind === '...' && tokens[index + 1]?.value !== 'on');
  let offset = 0;
  return interpolationsOf(site).every((expression, index) => {
    offset += path.node.quasi.quasis[index]!.value.cooked?.length ?? 0;
    if (definitions.some(({ start, end }) => start < offset && offset < end)) return true;
    const { definitions: known, gap } = contentsOf(
      linker,
      linker.evaluators.trusting.evaluate(expression),
      expression.place,
    );
    // An unknown document that no spread could be meant for is likely to be the operation that uses these fragments.
    return !known.some(({ isOperation }) => isOperation) && (!gap || hasSpread);
  });
}
