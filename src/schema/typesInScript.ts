// A server's type definitions, in the tags and marked strings of a script that is read and never run.
import { fail } from '../diagnostics/problem';
import { hasTagLikeName } from '../dialects/calledFunction';
import { isMarked } from '../dialects/markedStrings';
import type { Definition } from '../document/Definition';
import { ANY_SYNTAX, parseText } from '../document/parse';
import { isTypeKeyword, scanDefinitions } from '../document/scanDefinitions';
import { concatTexts, generatedText, type SourceText } from '../document/sourceText';
import { tokensOf } from '../document/TokenStream';
import { literalText } from '../javascript/literalText';
import { readScript, readScriptText } from '../javascript/parseScript';
import type { Path } from '../javascript/Path';
import { roughText, textArgumentOf } from '../javascript/roughText';
import { declarationOf } from '../javascript/traceValue';

/** Stands for a value that is not known, to learn where in the text it is. */
const HOLE = '__unknownValue';
const MAX_DEPTH = 20;

export function typesInScript(file: string): Definition[] {
  if (!/gql|graphql/i.test(readScriptText(file))) return [];
  const { calls, templates } = readScript(file).index;
  const given = calls.filter(isTagOrCallOfOne).flatMap((call) => textArgumentOf(call) ?? []);
  const texts = [...given.map((each) => declarationOf(each)), ...templates.filter(isMarked)];
  return [...new Map(texts.map((path) => [path.node, path])).values()]
    .filter((path) => scanDefinitions(roughText(path)).some(({ keyword }) => isTypeKeyword(keyword)))
    .sort((a, b) => a.node.start! - b.node.start!)
    .flatMap((path) => parseText(withoutHoles(textOf(path)), ANY_SYNTAX).definitions);
}

function isTagOrCallOfOne(call: Path): boolean {
  const key = call.is('TaggedTemplateExpression') ? 'tag' : call.is('CallExpression') ? 'callee' : undefined;
  return key !== undefined && hasTagLikeName(call.child(key));
}

/** With the script's own constants filled in. */
function textOf(given: Path, depth = 0): SourceText {
  const path = declarationOf(given);
  const { node, script } = path;
  const inner = (part: Path) => textOf(part, depth + 1);
  if (node.type === 'StringLiteral') return literalText(script, node);
  if (node.type === 'NumericLiteral' || node.type === 'BooleanLiteral') {
    return generatedText(String(node.value), () => given.place);
  }
  if (depth < MAX_DEPTH && node.type === 'BinaryExpression' && node.operator === '+') {
    return concatTexts([inner(path.child('left')), inner(path.child('right'))]);
  }
  if (depth === MAX_DEPTH || node.type !== 'TemplateLiteral') return generatedText(HOLE, () => given.place);
  const values = path.children('expressions').map(inner);
  const pieces = node.quasis.map((piece) => literalText(script, piece));
  return concatTexts(pieces.flatMap((piece, index) => [piece, values[index] ?? []].flat()));
}

/** Between definitions, an unknown value is more definitions, which are read where they are written. In a description it does no harm. */
function withoutHoles({ body, locate }: SourceText): SourceText {
  let depth = 0;
  for (const { kind, value, start } of body.includes(HOLE) ? tokensOf(body) : []) {
    if (kind === '{' || kind === '(') depth++;
    if (kind === '}' || kind === ')') depth--;
    if (kind !== 'Name' || !value.includes(HOLE) || (depth === 0 && value.replaceAll(HOLE, '') === '')) continue;
    const message =
      'This part of the schema is not a constant of this script. Write it out, or name a schema file that the server has printed.';
    fail('invalid-schema', locate(start + value.indexOf(HOLE)), message);
  }
  return { body: body.replaceAll(HOLE, ' '.repeat(HOLE.length)), locate };
}
