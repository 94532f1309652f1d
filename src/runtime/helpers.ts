// The compiler copies these functions into users' modules, after presets have run.
// So they are ES5, and they refer to nothing but globals and each other.
import type { Interpolated, RuntimeDefinition, RuntimeDocument } from './types.js';

/** Joins GraphQL texts and keeps the first fragment of each name. */
export function joinSources(sources: readonly string[]): string {
  var text = sources.reduce(function (joined, source) {
    return joined + (/(^|^[^#]*})$/.test(joined) ? '' : '\n') + source;
  }, '');
  var seen: Record<string, boolean> = Object.create(null);
  var kept = '';
  var from = 0;
  var depth = 0;
  var isDropping = false;
  // Matches a string, the head of a fragment with its description, a comment or a bracket.
  text.replace(
    /(?:"""(?:\\"""|[^])*?"""|"(?:\\.|[^"])*"|\b(?=fragment))(?:(?:[\s,]|#.*[\n\r])*fragment(?:[\s,]|#.*[\n\r])+(\w+))?|#[^\n\r]*|[(){}]/g,
    function (token: string, name: string | undefined, offset: number) {
      if (name && !depth) {
        isDropping = !!seen[name];
        if (isDropping) kept += text.slice(from, offset);
        seen[name] = true;
      }
      if (token === '{' || token === '(') depth++;
      if (token === '}' || token === ')') depth--;
      if (token === '}' && !depth && isDropping) {
        from = offset + 1;
        isDropping = false;
      }
      return '';
    },
  );
  return kept + text.slice(from);
}

/** Merges documents in order and keeps the first fragment of each name. */
export function mergeDocuments(parts: readonly Interpolated[], omitSource?: boolean): RuntimeDocument {
  var seen: Record<string, boolean> = Object.create(null);
  var definitions: RuntimeDefinition[] = [];
  var sources: string[] = [];
  parts.forEach(function add(part: Interpolated) {
    if (Array.isArray(part)) return part.forEach(add);
    var document = part as RuntimeDocument;
    if (!document || !document.definitions) throw new TypeError('gql: expected a document, got ' + typeof part);
    document.definitions.forEach(function (definition) {
      if (definition.kind === 'FragmentDefinition') {
        if (seen[definition.name!.value]) return;
        seen[definition.name!.value] = true;
      }
      definitions.push(definition);
    });
    // No text at all is better than partial text, which clients would send as it is.
    if (document.loc && document.loc.source) sources.push(document.loc.source.body);
    else omitSource = true;
  });
  if (omitSource) return { kind: 'Document', definitions: definitions };
  var body = joinSources(sources);
  return { kind: 'Document', definitions: definitions, loc: { start: 0, end: body.length, source: { body: body } } };
}

/** The text of an interpolated document, or of an array of them. */
export function sourceOf(value: Interpolated): string {
  if (Array.isArray(value)) return value.map(sourceOf).join('\n');
  var loc = value && (value as RuntimeDocument).loc;
  if (!loc || !loc.source) throw new TypeError('gql: expected a document with source text, got ' + typeof value);
  return loc.source.body;
}

interface Memo {
  byObject?: WeakMap<object, Memo>;
  byText?: Record<string, Memo>;
  document?: unknown;
}

/** Builds a tag's document once for each combination of values, without keeping the values alive. */
export function rememberDocument(memo: Memo, values: unknown[], build: (...values: unknown[]) => unknown): unknown {
  function descend(value: unknown): void {
    if (Array.isArray(value)) {
      descend(value.length);
      value.forEach(descend);
    } else if (value && typeof value === 'object') {
      var byObject = memo.byObject || (memo.byObject = new WeakMap());
      if (!byObject.has(value)) byObject.set(value, {});
      memo = byObject.get(value)!;
    } else {
      var byText = memo.byText || (memo.byText = {});
      var key = typeof value + String(value);
      memo = byText[key] || (byText[key] = {});
    }
  }
  values.forEach(descend);
  return memo.document || (memo.document = build.apply(null, values));
}

/** Puts a file's exports on its default document, where `JSON.stringify` and spread do not see them. */
export function attachExports<Target extends object>(document: Target, members: Record<string, unknown>): Target {
  Object.keys(members).forEach(function (name) {
    Object.defineProperty(document, name, { value: members[name], configurable: true, writable: true });
  });
  return document;
}
