import type * as t from '@babel/types';
import type { DefinitionNode } from 'graphql';
import { fail } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { ANY_SYNTAX, parseText } from '../document/parse';
import { definitionOfLiteral } from '../document/rewrite';
import { generatedText } from '../document/sourceText';
import { exportTable } from '../javascript/exportTable';
import { literalValue } from '../javascript/literalValue';
import { isUnparsedDocument } from '../javascript/parseAroundJson';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { isMember, plainString, propertyName } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import { isRecord } from '../util/isRecord';
import { memoize } from '../util/memoize';
import type { GeneratedForm } from './Dialect';

const STRING_CLASS = 'TypedDocumentString';
const GENERATED_KEYS = ['definitions,kind', '__meta__,definitions,kind', '__meta__'];
/** Whether an expression has the shape in which Code Generator writes a document. */
export function isGeneratedDocument(path: Path): boolean {
  const { node, script } = path;
  if (node.type === 'NewExpression') {
    return (
      node.callee.type === 'Identifier' &&
      node.callee.name === STRING_CLASS &&
      exportTable(script).named.has(STRING_CLASS)
    );
  }
  if (node.type !== 'ObjectExpression') return false;
  return startsLikeGeneratedJson(node) || GENERATED_KEYS.includes(node.properties.map(propertyName).sort().join());
}

/** Whether an object starts with `"kind": "Document"` or with `"__meta__"`, in quotes. */
export function startsLikeGeneratedJson(node: t.ObjectExpression): boolean {
  if (isUnparsedDocument(node)) return true;
  const [first] = node.properties;
  if (first?.type !== 'ObjectProperty' || first.key.type !== 'StringLiteral') return false;
  return first.key.value === '__meta__' || (first.key.value === 'kind' && plainString(first.value) === 'Document');
}

interface Generated {
  readonly definitions: readonly Definition[];
  readonly form: GeneratedForm;
}

/** Each document repeats the fragments that it uses. Reading each once makes the work a tenth. */
const readIn = memoize((_script: Script) => ({
  documents: new Map<object, Generated>(),
  definitions: new Map<string, Definition>(),
}));

export function readGenerated(path: Path): Generated {
  const { documents } = readIn(path.script);
  if (!documents.has(path.node)) documents.set(path.node, path.is('NewExpression') ? readString(path) : readJson(path));
  return documents.get(path.node)!;
}

function readString(path: Path): Generated {
  const values = path.children('arguments').map((each) => literalValue(each));
  const [text, ...more] = values;
  if (typeof text !== 'string' || values.includes(undefined)) {
    fail('unsupported-document', path.place, 'This document is not constant.');
  }
  const { place } = path;
  const { definitions } = parseText(
    generatedText(text, () => place),
    ANY_SYNTAX,
  );
  return { definitions, form: { kind: 'class', className: STRING_CLASS, text, more } };
}

function readJson(path: Path): Generated {
  const { place, script } = path;
  const json = jsonOf(path);
  if (!isRecord(json)) fail('unsupported-document', place, 'This document is not plain JSON.');
  const { kind, definitions: nodes, ...extras } = json;
  // Under `replaceDocumentWithHash`, an operation is its hash alone.
  if (kind === undefined && nodes === undefined) {
    return { definitions: [], form: { kind: 'json', extras, hasEmptyLists: false } };
  }
  if (kind !== 'Document' || !Array.isArray(nodes) || nodes.length === 0) {
    fail('unsupported-document', place, 'This is not a GraphQL document.');
  }

  const known = readIn(script).definitions;
  const texts = nodes.map((node) => JSON.stringify(node));
  const definitions = texts.map((text, index) => {
    if (!known.has(text)) {
      known.set(
        text,
        definitionOfLiteral(nodes[index] as DefinitionNode, () => place),
      );
    }
    return known.get(text)!;
  });
  const hasEmptyLists = texts.some((text) => text.includes('"arguments":[]') || text.includes('"directives":[]'));
  return { definitions, form: { kind: 'json', extras, hasEmptyLists } };
}

function jsonOf(path: Path, spreadsLeft = 100): unknown {
  try {
    return JSON.parse(path.script.code.slice(path.node.start!, path.node.end!));
  } catch {
    // A formatter has been over it, or an older generator wrote `...CardFragmentDoc.definitions`.
    return literalValue(path, (spread) => {
      const isDefinitions = isMember(spread.node) && propertyName(spread.node) === 'definitions';
      const other = isDefinitions && spreadsLeft > 0 ? declarationOf(spread.child('object')) : undefined;
      const json = other?.is('ObjectExpression') ? jsonOf(other, spreadsLeft - 1) : undefined;
      return isRecord(json) ? json.definitions : undefined;
    });
  }
}
