import type { Path } from './Path';
import { plainString, propertyName, unwrap } from './syntax';

/** The JSON value that an expression spells, however it is quoted and laid out. Undefined if any of it is code. */
export function literalValue(wrapped: Path, spread: (argument: Path) => unknown = () => undefined): unknown {
  const path = unwrap(wrapped);
  const { node } = path;
  if (node.type === 'ArrayExpression') {
    const items = path
      .children('elements')
      .flatMap((each) => (each.is('SpreadElement') ? spread(each.child('argument')) : [literalValue(each, spread)]));
    return items.includes(undefined) || node.elements.includes(null) ? undefined : items;
  }
  if (node.type === 'ObjectExpression') {
    const entries = path
      .children('properties')
      .map((each) => [
        propertyName(each.node),
        each.is('ObjectProperty') ? literalValue(each.child('value'), spread) : undefined,
      ]);
    return entries.some((entry) => entry.includes(undefined))
      ? undefined
      : Object.fromEntries(entries as [string, unknown][]);
  }
  if (node.type === 'NumericLiteral' || node.type === 'BooleanLiteral') return node.value;
  // A minifier writes `!0` for `true`.
  if (node.type === 'UnaryExpression' && node.operator === '!' && node.argument.type === 'NumericLiteral') {
    return !node.argument.value;
  }
  return node.type === 'NullLiteral' ? null : plainString(node);
}
