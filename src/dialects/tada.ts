// gql.tada's `graphql(text, [fragments])`, and its `graphql.persisted(id, document)`.
import type { types as t } from '@babel/core';
import type { FragmentDefinitionNode } from 'graphql';
import { fail } from '../diagnostics/problem';
import { markPassage, type Definition } from '../document/Definition';
import { parseText } from '../document/parse';
import type { SourceText } from '../document/sourceText';
import { originOf, type Origin } from '../javascript/origin';
import { Path } from '../javascript/Path';
import { isMember, propertyName, unwrap } from '../javascript/syntax';
import { traceValue } from '../javascript/traceValue';
import { traceCallee } from './calledFunction';
import type { Dialect, DialectSite } from './Dialect';

const PACKAGE = 'gql.tada';

export const tada: Dialect = {
  siteAt(path, { modules }) {
    if (!path.is('CallExpression') || path.node.arguments.length === 0) return undefined;
    const callee = unwrap(path.child('callee'));
    const isPersisted = isMember(callee.node) && propertyName(callee.node) === 'persisted';
    for (const step of isPersisted ? traceValue(callee.child('object'), modules.openOwn) : traceCallee(path, modules)) {
      const isTada = step instanceof Path ? isInitCall(step) : isExport(step, 'graphql');
      if (isTada) return isPersisted ? persistedSite(path) : documentSite(path);
    }
    return undefined;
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
      if (another) fail(another.place, 'This call has more than the text and its fragments.');
      const text = textOf(argument);
      refuseOddBlockString(text);
      const definitions = parseUnmasked(text);
      return { definitions, hasSource: definitions[0]!.isFragment };
    },
  };
}

/** Its parser departs from the specification here, and drops the first line. */
function refuseOddBlockString({ body, locate }: SourceText): void {
  for (const { 1: content, index } of body.matchAll(/"""((?:\\"""|[^])*?)"""/g)) {
    if (/^.*\S.*[\r\n]\s*\S/.test(content!)) {
      fail(locate(index), 'gql.tada may drop the first line of this string, which stands beside its quotes.');
    }
  }
}

/** It drops `@_unmask` from the first definition, if that is a fragment. Spaces keep every other token in its place. */
function parseUnmasked(text: SourceText): Definition[] {
  const { definitions } = parseText(text, { experimentalFragmentVariables: false });
  const [first = fail(text.locate(0), 'Syntax Error: This document is empty.')] = definitions;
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
    isReadOnly: true,
    listed: () => (document ? [document] : []),
    read: (textOf) =>
      document ? { definitions: [], id: textOf(id).body } : fail(path.place, 'This id names no document.'),
  };
}

/** `graphql.persisted<typeof BOOKS>(id)` keeps the document out of the bundle. */
function documentInTypeArgument({ node, script }: Path<t.CallExpression>): Path | undefined {
  const [type] = (node.typeParameters ?? node.typeArguments)?.params ?? [];
  const name = type?.type === 'TSTypeQuery' && type.exprName.type === 'Identifier' ? type.exprName.name : '';
  const declaration = script.index.topLevel.get(name)?.path;
  return declaration?.child(declaration.is('VariableDeclarator') ? 'id' : 'local');
}
