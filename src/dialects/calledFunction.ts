import { originOf, type Origin } from '../javascript/origin';
import type { Modules } from '../javascript/Modules';
import type { Path } from '../javascript/Path';
import { memberChain, plainString } from '../javascript/syntax';
import { declarationOf, traceValue } from '../javascript/traceValue';
import { QUOTED_DEFINITION } from './signs';

/** Such a name is followed into other modules. Following every name would slow all files down. */
export function isLikeTagName(name: string): boolean {
  return /gql|graphql/i.test(name);
}

/** Whether an expression has such a name, here or in the module that it comes from. */
export function hasTagLikeName(expression: Path): boolean {
  const { root, keys } = memberChain(expression);
  const name = keys.at(-1) ?? (root.is('Identifier') ? root.node.name : '');
  return isLikeTagName(name) || isLikeTagName(originOf(expression)?.keys.at(-1) ?? '');
}

/** Where the function of a call may come from, if its name or its first argument suggests GraphQL. */
export function traceCallee(call: Path, modules: Modules): Iterable<Origin | Path> {
  if (!call.is('CallExpression') || call.node.arguments.length === 0) return [];
  const callee = call.child('callee');
  const text = plainString(declarationOf(call.children('arguments')[0]!).node);
  const isLikely = (text !== undefined && QUOTED_DEFINITION.test(`"${text}`)) || hasTagLikeName(callee);
  return isLikely ? traceValue(callee, modules.openOwn) : [];
}
