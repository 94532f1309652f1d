import { memoize } from '../util/memoize';
import { originOf, type Origin } from './origin';
import type { Path } from './Path';
import type { Script } from './Script';
import { calledGlobal, memberChain, plainString, propertyName, soleResultOf, unwrap } from './syntax';

/** What compilers make of ES exports, other than assignments: getters, and calls that pass a whole module on. */
export const commonJsGetters = memoize(findGetters);

interface Getters {
  readonly named: Map<string, Path>;
  readonly stars: Origin[];
  /** Whether `module.exports` is assigned the object that has them, as esbuild does. */
  readonly areAssigned: boolean;
}

function findGetters(script: Script): Getters {
  const named = new Map<string, Path>();
  const stars: Origin[] = [];
  const expressions = script.statements
    .filter((each) => each.is('ExpressionStatement'))
    .flatMap((each) => {
      const expression = each.child('expression');
      return expression.is('SequenceExpression') ? expression.children('expressions') : [expression];
    });
  const holders = new Set(['exports', ...expressions.flatMap(objectBehindExports)]);
  const isExports = (path?: Path) => path?.is('Identifier') && holders.has(path.node.name);
  const add = (name: string | undefined, getter: Path | undefined) => {
    const value = getter && soleResultOf(getter.is('ObjectProperty') ? unwrap(getter.child('value')) : getter);
    if (name !== undefined && value) named.set(name, value);
  };

  for (const call of expressions.filter((each) => each.is('CallExpression'))) {
    const [first, second, third] = call.children('arguments');
    const { root, keys } = memberChain(call.child('callee'));
    const helper = keys.at(-1) ?? (root.is('Identifier') ? root.node.name : '');
    if (/^_*(?:exportStar|export_star|reExport)$/.test(helper)) {
      stars.push(...[first, second].flatMap((each) => (each && originOf(each)) ?? []));
    } else if (isExports(first) && calledGlobal(call) === 'Object.defineProperty' && third?.is('ObjectExpression')) {
      add(
        plainString(second!.node),
        third.children('properties').find(({ node }) => propertyName(node) === 'get'),
      );
    } else if (isExports(first) && !calledGlobal(call) && second?.is('ObjectExpression') && !third) {
      // esbuild's and SWC's `__export(exports, { CARD: () => CARD })`. A minifier renames the helper.
      if (script.code.includes('__esModule')) {
        for (const each of second.children('properties')) add(propertyName(each.node), each);
      }
    }
  }
  return { named, stars, areAssigned: holders.size > 1 && named.size + stars.length > 0 };
}

/** The name in esbuild's `module.exports = __toCommonJS(name)`. */
function objectBehindExports(expression: Path): string[] {
  if (!expression.is('AssignmentExpression') || expression.node.right.type !== 'CallExpression') return [];
  const { root, keys } = memberChain(expression.child('left'));
  const [object] = expression.node.right.arguments;
  return root.is('Identifier') &&
    root.node.name === 'module' &&
    keys.join() === 'exports' &&
    object?.type === 'Identifier'
    ? [object.name]
    : [];
}
