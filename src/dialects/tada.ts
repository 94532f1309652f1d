// gql.tada's `graphql(text, [fragments])`, and its `graphql.persisted(id, document)`.
import type { types as t } from '@babel/core';
import type { FragmentDefinitionNode } from 'graphql';
import { fail } from '../diagnostics/problem';
import { markPassage, type Definition } from '../document/Definition';
import { isReadAlike } from '../document/lazyParser';
import { parseText } from '../document/parse';
import type { SourceText } from '../document/sourceText';
import { tokensOf } from '../document/TokenStream';
import { originOf, type Origin } from '../javascript/origin';
import { Path } from '../javascript/Path';
import { isMember, propertyName, unwrap } from '../javascript/syntax';
import { traceValue, type Tracer } from '../javascript/traceValue';
import { traceCallee } from './calledFunction';
import type { Dialect, DialectSite } from './Dialect';

const PACKAGE = 'gql.tada';
const STANDARD_SYNTAX = { experimentalFragmentVariables: false };

const TO_TADA: Tracer<true> = {
  recognise: (step) => (step instanceof Path ? isInitCall(step) : isExport(step, 'graphql')) || undefined,
  areAlike: () => true,
};

export const tada: Dialect = {
  siteAt(path, { modules }) {
    if (!path.is('CallExpression') || path.node.arguments.length === 0) return undefined;
    const callee = unwrap(path.child('callee'));
    const isPersisted = isMember(callee.node) && propertyName(callee.node) === 'persisted';
    if (isPersisted) return traceValue(callee.child('object'), modules, TO_TADA) && persistedSite(path);
    return traceCallee(path, modules, TO_TADA) && documentSite(path);
  },
  isInert: isInitCall,
  packages: [PACKAGE],
};

function isExport(origin: Origin | undefined, name: string): boolean {
  return origin?.source === PACKAGE && origin.keys.join() === name;
}

function isInitCall(path: Path): boolean {
  return (
    path.is('CallExpression') &&
    path.node.arguments.length === 0 &&
    isExport(originOf(path.child('callee')), 'initGraphQLTada')
  );
}

function documentSite(path: Path): DialectSite {
  const [argument, , another] = path.children('arguments') as [Path, Path?, Path?];
  return {
    kind: 'dialect',
    use: 'edit',
    path,
    argument,
    imported: path.child('callee'),
    listed() {
      const given = path.children('arguments')[1];
      const list = given && unwrap(given);
      const elements = list?.is('ArrayExpression') ? list.children('elements') : undefined;
      return elements && !elements.some((each) => each.is('SpreadElement')) ? elements : given ? [given] : [];
    },
    read(textOf) {
      if (another) fail('unsupported-document', another.place, 'This call has more than the text and its fragments.');
      const text = textOf(argument);
      refuseMisreadText(text);
      const definitions = parseUnmasked(text);
      return { kind: 'parsed', definitions, hasSource: definitions[0]!.isFragment };
    },
  };
}

/** gql.tada's parser is not graphql-js's. Where the two differ, compiling would change the document. */
function refuseMisreadText(text: SourceText): void {
  const { definitions } = parseText(text, STANDARD_SYNTAX);
  if (definitions.length === 0 || isReadAlike(text.body, definitions)) return;
  for (const { kind, start, end } of tokensOf(text.body)) {
    const alone = kind === 'BlockString' && `{a(b:${text.body.slice(start, end)})}`;
    if (alone && !isReadAlike(alone, parseText({ ...text, body: alone }, STANDARD_SYNTAX).definitions)) {
      const message =
        'gql.tada reads this block string otherwise than graphql-js does. Start it on a new line and indent it with spaces, or write it as a plain string.';
      fail('unsupported-document', text.locate(start), message);
    }
  }
  const message =
    'gql.tada reads this text otherwise than graphql-js does, as it does `...onSale` and the enum value `nullable`.';
  fail('unsupported-document', definitions[0]!.place(), message);
}

/** It drops `@_unmask` from the first definition, if that is a fragment. Spaces keep every other token in its place. */
function parseUnmasked(text: SourceText): Definition[] {
  const { definitions } = parseText(text, STANDARD_SYNTAX);
  const [first = fail('syntax', text.locate(0), 'Syntax Error: This document is empty.')] = definitions;
  const directives = first.isFragment ? (first.node as FragmentDefinitionNode).directives : undefined;
  const { start, end } = directives?.find(({ name }) => name.value === '_unmask')?.loc ?? {};
  if (start !== undefined) {
    return parseUnmasked({ ...text, body: text.body.slice(0, start).padEnd(end!) + text.body.slice(end) });
  }
  markPassage(definitions, text.body);
  return definitions;
}

/** The call stays, and gives the document the user's id. The manifest has to list that one. */
function persistedSite(path: Path<t.CallExpression>): DialectSite {
  const [id, given] = path.children('arguments') as [Path, Path?];
  const document = given ?? documentInTypeArgument(path);
  return {
    kind: 'dialect',
    path,
    use: 'check',
    listed: () => (document ? [document] : []),
    read: (textOf) =>
      document
        ? { kind: 'id', definitions: [], id: textOf(id).body }
        : fail('unsupported-document', path.place, 'This id names no document.'),
  };
}

/** `graphql.persisted<typeof BOOKS>(id)` keeps the document out of the bundle. */
function documentInTypeArgument({ node, script }: Path<t.CallExpression>): Path | undefined {
  const [type] = (node.typeParameters ?? node.typeArguments)?.params ?? [];
  const name = type?.type === 'TSTypeQuery' && type.exprName.type === 'Identifier' ? type.exprName.name : '';
  const declaration = script.index.topLevel.get(name)?.path;
  return declaration?.child(declaration.is('VariableDeclarator') ? 'id' : 'local');
}
