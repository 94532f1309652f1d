import { isOperationOrFragment, scanDefinitions } from '../document/scanDefinitions';
import type { Modules } from '../javascript/Modules';
import { originOf } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import { roughText, textArgumentOf } from '../javascript/roughText';
import { memberChain } from '../javascript/syntax';
import { traceValue, type Tracer } from '../javascript/traceValue';

/** Such a name is followed into other modules. Following every name would slow all files down. */
export function isLikeTagName(name: string): boolean {
  return /(?:gql|graphql)(?!_?error)/i.test(name);
}

/** Whether an expression has such a name, here or in the module that it comes from. */
export function hasTagLikeName(expression: Path): boolean {
  const { root, keys } = memberChain(expression);
  const name = keys.at(-1) ?? (root.is('Identifier') ? root.node.name : '');
  return isLikeTagName(name) || isLikeTagName(originOf(expression)?.keys.at(-1) ?? '');
}

/** Follows the function of a call, if its name or its first argument suggests GraphQL. */
export function traceCallee<Result>(call: Path, modules: Modules, tracer: Tracer<Result>): Result | undefined {
  if (!call.is('CallExpression') || call.node.arguments.length === 0) return undefined;
  const callee = call.child('callee');
  const isLikely = hasTagLikeName(callee) || isDocumentText(roughText(textArgumentOf(call)));
  return isLikely ? traceValue(callee, modules, tracer) : undefined;
}

function isDocumentText(text: string): boolean {
  return text.includes('{') && scanDefinitions(text).some(isOperationOrFragment);
}
