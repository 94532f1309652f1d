// Releases up to 0.2.0 put no mark on their helpers, and packages that they compiled are still installed.
// A minifier renames variables, but not properties and strings. So a helper is known by having exactly those words.
import type * as t from '@babel/types';
import type { Path } from '../javascript/Path';
import { plainString, propertyName, soleResultOf } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import { isRecord } from '../util/isRecord';
import { memoize } from '../util/memoize';

interface Fingerprint {
  readonly words: readonly string[];
  /** The words of other releases' versions, and of the helpers that a minifier may have inlined into it. */
  readonly optionalWords?: readonly string[];
  /** The position of the argument that holds the documents. */
  readonly position?: number;
}

const MERGE = ['forEach', 'definitions', 'kind', 'FragmentDefinition', 'name', 'value', '$', 'push', 'Document'];
const JOIN = ['test', '\n', 'join', 'replace', 'slice', '}'];

const FINGERPRINTS: Record<string, Fingerprint> = {
  mergeWithoutSource: { words: MERGE },
  mergeDocuments: {
    words: ['map', 'loc', 'source', 'body', 'start', 'end', 'length'],
    optionalWords: [...MERGE, ...JOIN, 'GraphQL request', 'locationOffset', 'line', 'column'],
  },
  toDocuments: {
    words: [
      'isArray',
      'concat',
      'apply',
      'map',
      'definitions',
      'gql: an interpolation must be a document or an array of documents, not ',
    ],
  },
  copyDocument: { words: ['stringify', 'definitions', 'loc', 'kind', 'Document', 'parse'] },
  attachExports: {
    words: ['keys', 'forEach', 'defineProperty', 'value', 'configurable', 'writable'],
    optionalWords: ['concat', 'length'],
  },
  shareDocument: { words: ['object', '__graphqlDocuments'], position: 1 },
};

/** Those of a call's arguments that it merges, if its function is such a helper. */
export function partsForUnmarkedHelper(helper: Path, given: Path[]): Path[] | undefined {
  if (isLazyHelper(helper)) return given;
  const found = wordsIn(helper.node);
  const fits = ({ words, optionalWords = [] }: Fingerprint) =>
    words.every((word) => found.has(word)) &&
    [...found].every((word) => words.includes(word) || optionalWords.includes(word));
  const match = Object.values(FINGERPRINTS).find(fits);
  return match && given.slice(match.position ?? 0).slice(0, 1);
}

/** `function (...parts) { return deferDocument(() => parts, …); }`, where a bundler has copied `/runtime` in. */
function isLazyHelper(helper: Path): boolean {
  const [rest] = (helper.node as t.Function).params;
  const call = soleResultOf(helper);
  if (rest?.type !== 'RestElement' || !call?.is('CallExpression')) return false;
  const [getter] = call.children('arguments');
  const parts = getter && soleResultOf(getter);
  if (!parts || helper.script.bindingOf(parts.node) !== helper.script.bindingOf(rest.argument)) return false;
  const words = wordsIn(declarationOf(call.child('callee')).node);
  return ['kind', 'Document', 'definitions', 'loc'].every((word) => words.has(word));
}

const wordsIn = memoize((root: t.Node): ReadonlySet<string> => {
  const words = new Set<string>();
  const pending = [root];
  for (const node of pending) {
    const word = node.type === 'TemplateElement' ? node.value.cooked : (propertyName(node) ?? plainString(node));
    if (word) words.add(word);
    pending.push(
      ...Object.values(node)
        .flat()
        .filter((child): child is t.Node => isRecord(child) && 'type' in child),
    );
  }
  return words;
});
