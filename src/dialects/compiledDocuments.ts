// Our own "ast" and "lazy" output, of every release, as a library ships it. It is only ever read, for a tag that uses it.
import type * as t from '@babel/types';
import { join } from 'node:path';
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
import type { Script } from '../javascript/Script';
import { calledGlobal, isFunction, propertyName, soleResultOf, unwrap } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import { isInPackage, packageFolderOf } from '../resolve/packages';
import { isRecord } from '../util/isRecord';
import { memoize } from '../util/memoize';
import type { Dialect, DialectContext, DialectSite, Reading } from './Dialect';
import { partsForUnmarkedHelper } from './unmarkedHelpers';

const RUNTIME =
  /^(?:babel-plugin-graphql-precompile|.*\.macro)\/runtime$|graphql-precompile\/dist\/(?:esm|runtime)\/\w+\.js$/;

export const compiledDocuments: Dialect = { importedDocumentAt: documentAt };

function documentAt(path: Path, context: DialectContext): DialectSite | undefined {
  const definitions = path.is('ObjectExpression') ? definitionsOfLiteral(path) : [];
  const parts = path.is('CallExpression') ? partsOf(path, context) : [];
  if (!definitions || !parts || definitions.length + parts.length === 0) return undefined;
  const read = (): Reading => ({ kind: 'parsed', definitions, hasSource: true });
  return { kind: 'dialect', use: 'import', path, listed: () => parts, read };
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
function partsOf(call: Path, context: DialectContext): Path[] | undefined {
  const given = call.children('arguments');
  const origin = originOf(call.child('callee'));
  if (origin) {
    return RUNTIME.test(origin.source) && /^(?:lazy|sparse|copied)/.test(origin.keys.join()) ? given : undefined;
  }
  if (calledGlobal(call) === 'Object.assign') {
    const [document, extras] = given;
    const isId = given.length === 2 && Object.keys(literalValue(extras!) ?? {}).join() === 'documentId';
    return isId && documentAt(document!, context) ? [document!] : undefined;
  }

  const callee = declarationOf(call.child('callee'));
  if (!isFunction(callee.node)) return undefined;
  if (given.length === 0) return rememberedBy(callee, context);
  const mark = marksIn(call.script).get(callee.node);
  if (mark) return mark.type === 'NumericLiteral' ? given.slice(0, mark.value) : given;
  const isOtherPackage = packageFolderOf(call.script.file) !== packageFolderOf(join(context.settings.cwd, 'index.js'));
  return isOtherPackage || isInPackage(call.script.file) ? partsForUnmarkedHelper(callee, given) : undefined;
}

/** The helpers of a script, each with the value of its `arguments.gqlParts = …`. `runtime/helpers.ts` explains the mark. */
const marksIn = memoize(({ index }: Script) => {
  const marks = new Map<t.Node | undefined, t.Node>();
  for (const use of index.globals.get('arguments') ?? []) {
    const assignment = use.parent?.parent?.node;
    if (assignment?.type !== 'AssignmentExpression' || propertyName(assignment.left) !== 'gqlParts') continue;
    const owner = use.closest((each) => isFunction(each.node) && !each.is('ArrowFunctionExpression'));
    marks.set(owner?.node, assignment.right);
  }
  return marks;
});

/** The document of `function () { return known || (known = document); }`. */
function rememberedBy(getter: Path, context: DialectContext): Path[] | undefined {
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
  // A getter that calls itself would never end.
  const isGetter = document.is('CallExpression') && document.node.arguments.length === 0;
  return isOnlyWrite && !isGetter && documentAt(document, context) ? [document] : undefined;
}
