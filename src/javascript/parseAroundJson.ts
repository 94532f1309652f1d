import type * as Parser from '@babel/parser';
import type * as t from '@babel/types';
import { locatorFor, type Place } from '../diagnostics/place';
import { lazily } from '../util/memoize';

/** A line on which Code Generator may have written a document. */
const JSON_LINE =
  /^(export const \w+(?::[^=\n]+)? =(?: \/\*#__PURE__\*\/)? )(\{"(?:kind":"Document"|__meta__":).*\})((?: as .*|;))$/gm;

/**
 * Parses a generator's module without its JSON documents, which are nearly all of it and would take the parser longer
 * than a whole Vite build. Each document's properties are parsed when they are first read, so the tree is the same.
 * Undefined if there is nothing to leave out, or if a line only looked like a document, as in a comment or a template.
 */
export function parseAroundJson(code: string, parse: (text: string) => t.Program): t.Program | undefined {
  const ends = new Map<number, number>();
  const outline = code.replace(JSON_LINE, (line, before: string, json: string, after: string, offset: number) => {
    if (!isJsonText(json)) return line;
    ends.set(offset + before.length, offset + before.length + json.length);
    return `${before}${'{'.padEnd(json.length - 1)}}${after}`;
  });
  if (ends.size === 0) return undefined;

  const program = parse(outline);
  const objects = program.body.flatMap(exportedValues).filter(({ start, end }) => ends.get(start!) === end);
  if (objects.length < ends.size) return undefined;
  const locate = locatorFor('', code);
  // Not enumerable, so the index passes over it. JSON has no variables and no calls.
  for (const node of objects) {
    Object.defineProperty(node, 'properties', {
      enumerable: false,
      get: lazily(() => propertiesOf(node, code, locate(node.start!))),
    });
  }
  return program;
}

/** Whether an object is such a document, whose properties are slow to read. */
export function isUnparsedDocument(node: t.ObjectExpression): boolean {
  return !Object.prototype.propertyIsEnumerable.call(node, 'properties');
}

function isJsonText(text: string): boolean {
  try {
    return Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}

function exportedValues(statement: t.Statement): t.Node[] {
  if (statement.type !== 'ExportNamedDeclaration' || statement.declaration?.type !== 'VariableDeclaration') return [];
  const uncast = (node: t.Node): t.Node => (node.type === 'TSAsExpression' ? uncast(node.expression) : node);
  return statement.declaration.declarations.flatMap(({ init }) => (init ? uncast(init) : []));
}

function propertiesOf({ start, end }: t.Node, code: string, { line, column }: Place): t.ObjectExpression['properties'] {
  const { parseExpression } = require('@babel/parser') as typeof Parser;
  const options = { startIndex: start!, startLine: line, startColumn: column - 1 };
  return (parseExpression(code.slice(start!, end!), options) as t.ObjectExpression).properties;
}
