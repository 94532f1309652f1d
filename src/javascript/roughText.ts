import type { Path } from './Path';
import { declarationOf } from './traceValue';

/** The template of a tag, or the first argument of a call. */
export function textArgumentOf(call: Path): Path | undefined {
  if (call.is('TaggedTemplateExpression')) return call.child('quasi');
  return call.is('CallExpression') && call.node.arguments.length > 0 ? call.children('arguments')[0] : undefined;
}

/** The literal parts of a string, also behind a constant of the same script. `otherwise` may know any other part. */
export function roughText(expression: Path | undefined, otherwise: (path: Path) => string = () => ''): string {
  const seen = new Set<object>();
  function textOf(given: Path): string {
    const path = declarationOf(given);
    const { node } = path;
    if (node.type === 'StringLiteral') return node.value;
    if (node.type === 'TemplateLiteral') return node.quasis.map(({ value }) => value.cooked ?? value.raw).join('');
    if (node.type !== 'BinaryExpression' || seen.has(node)) return otherwise(given);
    seen.add(node);
    return textOf(path.child('left')) + textOf(path.child('right'));
  }
  return expression ? textOf(expression) : '';
}
