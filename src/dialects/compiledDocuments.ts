// Our own "ast" and "lazy" output, of every release, as a library ships it. It is only ever read, for a tag that uses it.
import type { DefinitionNode } from 'graphql';
import { CompileError } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { ANY_SYNTAX, parseText } from '../document/parse';
import { isSameNode } from '../document/plainNode';
import { nodesOf } from '../document/print';
import { generatedText } from '../document/sourceText';
import { literalValue } from '../javascript/literalValue';
import { originOf } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import { calledGlobal, isFunction, propertyName, soleResultOf, unwrap } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import { isRecord } from '../util/isRecord';
import type { DialectSite } from './Dialect';

const RUNTIME =
  /^(?:babel-plugin-graphql-precompile|.*\.macro)\/runtime$|graphql-precompile\/dist\/(?:esm|runtime)\/\w+\.js$/;

/** Our helpers are known by their code, since a minifier renames them. Each has the positions of the arguments that count. */
const HELPERS: [code: RegExp, parts: number | 'all'][] = [
  // `lazy` and its like, where a bundler has copied the runtime in.
  [
    /^function\s*[\w$]*\(\.\.\.([\w$]+)\)\s*\{\s*return [\w$]+\(\(\)\s*=>\s*\1,\s*(?:true|false|![01]),\s*[\w$]+\);?\s*\}$/,
    'all',
  ],
  // `mergeDocuments`, `mergeWithoutSource`, `toDocuments`, `copyDocument` and `attachExports`.
  [/\btry\s*\{[^]*\.loc\.source\.body[^]*\.loc\s*=\s*\{\s*start:\s*0,/, 0],
  [/FragmentDefinition["'`]\s*&&\s*[\w$]+\.name\.value\s*\+\s*["'`]\$["'`]/, 0],
  [/gql: an interpolation must be a document/, 0],
  [/=\s*JSON\.stringify\([\w$]+\.definitions,[^]*definitions:\s*JSON\.parse\(/, 0],
  [
    /^function\s*[\w$]*\(([\w$]+),[^]*Object\.keys\([^]*Object\.defineProperty\(\1,[^]*configurable:\s*(?:true|!0),\s*writable/,
    0,
  ],
  [/\.__graphqlDocuments\s*\|\|/, 1],
];
const LONGEST_HELPER = 1000;

export function compiledDocumentAt(path: Path): DialectSite | undefined {
  const definitions = path.is('ObjectExpression') ? definitionsOfLiteral(path) : [];
  const parts = path.is('CallExpression') ? partsOf(path) : [];
  if (!definitions || !parts || definitions.length + parts.length === 0) return undefined;
  return { kind: 'dialect', path, isCompiled: true, listed: () => parts, read: () => ({ definitions }) };
}

/** A run-time tag reads the text, and a compiled one the nodes. So a literal counts only if the two agree. */
function definitionsOfLiteral(path: Path): Definition[] | undefined {
  if (!path.children('properties').some(({ node }) => propertyName(node) === 'definitions')) return undefined;
  const literal = literalValue(path) as
    { definitions?: DefinitionNode[]; loc?: { source?: { body?: unknown } } } | undefined;
  const body = isRecord(literal) ? literal.loc?.source?.body : undefined;
  if (typeof body !== 'string') return undefined;
  const { place } = path;
  try {
    const { definitions } = parseText(
      generatedText(body, () => place),
      ANY_SYNTAX,
    );
    return isSameNode(nodesOf(definitions), literal!.definitions) ? definitions : undefined;
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** The texts and documents that a call of ours merges. */
function partsOf(call: Path): Path[] | undefined {
  const given = call.children('arguments');
  const origin = originOf(call.child('callee'));
  if (origin) {
    return RUNTIME.test(origin.source) && /^(?:lazy|sparse|copied)/.test(origin.keys.join()) ? given : undefined;
  }
  if (calledGlobal(call) === 'Object.assign') {
    const [document, extras] = given;
    const isId = given.length === 2 && Object.keys(literalValue(extras!) ?? {}).join() === 'documentId';
    return isId && compiledDocumentAt(document!) ? [document!] : undefined;
  }

  const callee = declarationOf(call.child('callee'));
  const { start, end } = callee.node;
  if (!isFunction(callee.node)) return undefined;
  if (given.length === 0) return rememberedBy(callee);
  const code = end! - start! <= LONGEST_HELPER ? call.script.code.slice(start!, end!) : '';
  const [, parts] = HELPERS.find(([pattern]) => pattern.test(code)) ?? [];
  return parts === undefined ? undefined : parts === 'all' ? given : given.slice(parts, parts + 1);
}

/** The document of `function () { return known || (known = document); }`. */
function rememberedBy(getter: Path): Path[] | undefined {
  const result = soleResultOf(getter);
  const assignment =
    result?.is('LogicalExpression') && result.node.operator === '||' ? unwrap(result.child('right')) : undefined;
  if (!assignment?.is('AssignmentExpression')) return undefined;
  const known = getter.script.bindingOf(assignment.node.left);
  const isOnlyWrite =
    known?.writes.length === 1 &&
    known === getter.script.bindingOf(result!.child('left').node) &&
    !known.path.child('init').node;
  const document = unwrap(assignment.child('right'));
  return isOnlyWrite && isOurs(document) ? [document] : undefined;
}

function isOurs(document: Path): boolean {
  // A getter that calls itself would never end.
  const isGetter = document.is('CallExpression') && document.node.arguments.length === 0;
  return !isGetter && compiledDocumentAt(document) !== undefined;
}
