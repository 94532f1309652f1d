import { concatTexts, generatedText, type SourceText } from '../document/sourceText';
import { literalText } from '../javascript/literalText';
import type { Path } from '../javascript/Path';
import { unknown, type TextValue, type Value } from './Value';

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

/** Folds literals, templates and arithmetic. Undefined for any other kind of expression. */
export function foldText(path: Path, evaluate: (path: Path) => Value): Value | undefined {
  const { node, script } = path;
  switch (node.type) {
    case 'StringLiteral':
      return ownText(literalText(script, node));
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return primitiveAt(path, node.value);
    case 'TemplateLiteral': {
      const values = path.children('expressions').map((expression) => evaluate(expression));
      return concat(
        node.quasis.flatMap((quasi, index) => [ownText(literalText(script, quasi)), ...values.slice(index, index + 1)]),
      );
    }
    case 'UnaryExpression': {
      const operand = node.operator === '-' ? evaluate(path.child('argument')) : undefined;
      return isNumber(operand) ? primitiveAt(path, -operand.number, [operand]) : undefined;
    }
    case 'BinaryExpression': {
      const calculate = ARITHMETIC[node.operator];
      if (!calculate) return undefined;
      const [left, right] = [evaluate(path.child('left')), evaluate(path.child('right'))];
      if (isNumber(left) && isNumber(right)) {
        return primitiveAt(path, calculate(left.number, right.number), [left, right]);
      }
      return node.operator === '+' ? concat([left, right]) : undefined;
    }
    default:
      return undefined;
  }
}

export function primitiveAt(path: Path, value: number | boolean, operands: readonly TextValue[] = []): TextValue {
  return {
    kind: 'text',
    text: generatedText(String(value), () => path.place),
    number: Number(value),
    isImported: operands.some((operand) => operand.isImported),
  };
}

/** The value as JavaScript would turn it into a string, if that is constant. */
export function asText(value: Value): TextValue | undefined {
  if (value.kind === 'text') return value;
  if (value.kind !== 'list' || value.isOpen || value.items.length === 0) return undefined;
  const items = value.items.map(asText);
  if (!items.every((item) => item !== undefined)) return undefined;
  const comma = ownText(generatedText(',', () => items[0]!.text.locate(0)));
  return join(items.flatMap((item) => [comma, item]).slice(1));
}

function concat(values: readonly Value[]): Value {
  const texts = values.map(asText);
  if (texts.every((text) => text !== undefined)) return join(texts);
  const cause = values.find((value) => value.kind === 'unknown');
  return unknown(cause?.reason ?? 'it is not constant text');
}

function join(texts: readonly TextValue[]): TextValue {
  return {
    kind: 'text',
    text: concatTexts(texts.map(({ text }) => text)),
    isImported: texts.some((text) => text.isImported),
  };
}

function ownText(text: SourceText): TextValue {
  return { kind: 'text', text, isImported: false };
}

export function isNumber(value: Value | undefined): value is TextValue & { number: number } {
  return value?.kind === 'text' && value.number !== undefined;
}
