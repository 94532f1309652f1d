import type * as t from '@babel/types';
import type { Place } from '../diagnostics/place';
import { CompileError } from '../diagnostics/problem';
import { importedDocumentAt } from '../dialects';
import type { DialectContext } from '../dialects/Dialect';
import { ANY_SYNTAX, parseText } from '../document/parse';
import { isOperation, isOperationOrFragment, scanDefinitions } from '../document/scanDefinitions';
import type { SourceText } from '../document/sourceText';
import { tokensOf } from '../document/TokenStream';
import { literalText } from '../javascript/literalText';
import type { Path } from '../javascript/Path';
import { roughText } from '../javascript/roughText';
import type { Script } from '../javascript/Script';
import { plainString, withWrappers } from '../javascript/syntax';
export interface PlainOperation {
  readonly path: Path;
  readonly name: string;
  readonly place: Place;
}

/** The named operations in a script's unmarked strings. `taken` are the expressions whose text we have read in another way. */
export function findPlainOperations(
  script: Script,
  taken: ReadonlySet<t.Node>,
  context: DialectContext,
): PlainOperation[] {
  const { bracedStrings, templates } = script.index;
  const wholes = new Map([...bracedStrings, ...templates].map(wholeString).map((path) => [path.node, path]));
  const isAccountedFor = (path: Path) => taken.has(path.node) || importedDocumentAt(path, context) !== undefined;
  return [...wholes.values()].flatMap((path) => {
    const text = roughText(path);
    const scanned = text.includes('{') ? scanDefinitions(text) : [];
    const named = scanned.filter((each) => isOperation(each) && each.name !== undefined);
    if (named.length === 0 || path.closest(isAccountedFor)) return [];
    const literal = literalTextOf(path);
    // The parser cannot judge a text that lacks its interpolated parts.
    if (
      literal
        ? !parses(literal)
        : !scanned.every(isOperationOrFragment) || scanned[0]!.start !== tokensOf(text).next().value?.start
    ) {
      return [];
    }
    const locate = (start: number) => (literal ?? firstPieceOf(path))?.locate(start) ?? path.place;
    return named.map(({ name = '', start }) => ({ path, name, place: locate(start) }));
  });
}

/** With all that it is concatenated with. */
function wholeString(path: Path): Path {
  const { parent } = withWrappers(path);
  return parent?.is('BinaryExpression') && parent.node.operator === '+' ? wholeString(parent) : path;
}

function literalTextOf(path: Path): SourceText | undefined {
  return plainString(path.node) === undefined ? undefined : firstPieceOf(path);
}

function firstPieceOf(path: Path): SourceText | undefined {
  const { node, script } = path;
  if (node.type === 'BinaryExpression') return firstPieceOf(path.child('left'));
  if (node.type === 'TemplateLiteral') return literalText(script, node.quasis[0]!);
  return node.type === 'StringLiteral' ? literalText(script, node) : undefined;
}

function parses(text: SourceText): boolean {
  try {
    return parseText(text, ANY_SYNTAX).definitions.length > 0;
  } catch (error) {
    if (error instanceof CompileError) return false;
    throw error;
  }
}
