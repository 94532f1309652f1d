// The compiler copies these functions into users' modules, after presets have run.
// So they are ES5, they refer to nothing but globals and each other, and their size counts in every module.
// A fragment's name gets a `$` before it is used as a key, so that `constructor` is a name like any other.
//
// `arguments.gqlParts = 1` marks a helper whose result has the definitions of its first argument. By that we read a
// library that we compiled. Minifiers keep it, and never inline a function that has `arguments` into one of the user's.
import type { Interpolated, Marked, RuntimeDefinition, RuntimeDocument } from './types.js';

/** Joins GraphQL texts, with a line end after one that could run into the next. */
export function joinSources(sources: readonly string[]): string {
  return sources
    .map(function (source) {
      return /^[^#]*}$/.test(source) ? source : source + '\n';
    })
    .join('');
}

/** Keeps the first fragment of each name. */
export function dropRepeats(text: string): string {
  var seen: Record<string, boolean> = {};
  var kept = '';
  var from = 0;
  var depth = 0;
  var isDropping: boolean | undefined;
  // Matches a string or the head of a fragment, with the gap before it so that it goes too, or else a gap or a bracket.
  text.replace(
    /(?:[\s,]|#.*[\n\r])*(?:"""(?:\\"""|[^])*?"""|"(?:\\.|[^"])*"|\b(?=fr))(?:(?:[\s,]|#.*[\n\r])*fragment(?:[\s,]|#.*[\n\r])+(\w+))?|\s+|#[^\n\r]*|([({])|([)}])/g,
    function (token: string, name: string, opener: string, closer: string, offset: number) {
      if (name && !depth) {
        if ((isDropping = seen[(name += '$')])) kept += text.slice(from, offset).replace(/\w$/, '$& ');
        seen[name] = true;
      }
      if (opener) depth++;
      if (closer && !--depth && token === '}' && isDropping) {
        from = offset + 1;
        isDropping = false;
      }
    } as () => string,
  );
  return kept + text.slice(from);
}

/** Merges documents in order and keeps the first fragment of each name. */
export function mergeWithoutSource(documents: readonly RuntimeDocument[]): RuntimeDocument {
  (arguments as Marked).gqlParts = 1;
  var seen: Record<string, boolean> = {};
  var definitions: RuntimeDefinition[] = [];
  documents.forEach(function (document) {
    document.definitions.forEach(function (definition) {
      var name = definition.kind === 'FragmentDefinition' && definition.name!.value + '$';
      if (!name || !seen[name]) definitions.push(definition);
      if (name) seen[name] = true;
    });
  });
  return { kind: 'Document', definitions: definitions };
}

/** The same with source text. `tidy` is `dropRepeats`, in the modules that need it. */
export function mergeDocuments(
  documents: readonly RuntimeDocument[],
  tidy?: (text: string) => string,
): RuntimeDocument {
  (arguments as Marked).gqlParts = 1;
  var merged = mergeWithoutSource(documents);
  try {
    var body = joinSources(
      documents.map(function (document) {
        return document.loc!.source.body;
      }),
    );
    if (tidy) body = tidy(body);
    merged.loc = {
      start: 0,
      end: body.length,
      source: { body: body, name: 'GraphQL request', locationOffset: { line: 1, column: 1 } },
    };
  } catch (_noSource) {
    // A part has no text. None at all is better than partial text, which clients would send as it is.
  }
  return merged;
}

/** Flattens and checks values that the build could not prove to be single documents. */
export function toDocuments(value: Interpolated): RuntimeDocument[] {
  (arguments as Marked).gqlParts = 1;
  if (Array.isArray(value)) return ([] as RuntimeDocument[]).concat.apply([], value.map(toDocuments));
  // `in` does not make a lazy document parse itself.
  if ('definitions' in Object(value)) return [value as RuntimeDocument];
  throw new TypeError('gql: an interpolation must be a document or an array of documents, not ' + typeof value);
}

/** Apollo's cache memoizes by selection set, so one whose spreads can mean other fragments must not be shared. */
export function copyDocument(document: RuntimeDocument): RuntimeDocument {
  (arguments as Marked).gqlParts = 1;
  var text = JSON.stringify(document.definitions, function (key, value: unknown) {
    return key === 'loc' ? undefined : value;
  });
  return { kind: 'Document', definitions: JSON.parse(text) as RuntimeDefinition[], loc: document.loc };
}

/** The default export of a required module, which may be a bare string or a mock. */
export function defaultOf(exports: { __esModule?: boolean; default?: unknown } | null): unknown {
  return exports && exports.__esModule && 'default' in exports ? exports.default : exports;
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

/**
 * The document that this code gave before a hot update, as graphql-tag's cache would. Fast Refresh passes an update on,
 * up to a reload of the page, if an export that is no component has changed.
 */
export function keepDocument(
  hot: { data?: { gqlDocuments?: Memo } } | undefined,
  values: unknown[],
  build: (...values: unknown[]) => unknown,
): unknown {
  var data = (hot && hot.data) || {};
  return rememberDocument(data.gqlDocuments || (data.gqlDocuments = {}), values.concat(String(build)), build);
}

/**
 * Puts a file's exports on its default document, where `JSON.stringify` and spread do not see them.
 * `ownNames` are the exports that are that very document.
 */
export function attachExports(document: object, ownNames: string[], others: Record<string, unknown>): object {
  (arguments as Marked).gqlParts = 1;
  ownNames.concat(Object.keys(others)).forEach(function (name, index) {
    var value = index < ownNames.length ? document : others[name];
    Object.defineProperty(document, name, { value: value, configurable: true, writable: true });
  });
  return document;
}

/**
 * The same for React's development build, which complains of a prop with a hidden property or an unknown prototype.
 * The document itself is no proxy, since `structuredClone` refuses those.
 */
export function inheritExports(document: object, ownNames: string[], others: Record<string, unknown>): object {
  ownNames.forEach(function (name) {
    others[name] = document;
  });
  var handler: ProxyHandler<object> = {
    get: function (target, key, receiver: unknown) {
      return Reflect.get(key in others ? others : target, key, receiver) as unknown;
    },
    has: function (target, key) {
      return key in others || key in target;
    },
  };
  return Object.setPrototypeOf(document, new Proxy(Object.prototype, handler)) as object;
}

/** What gql.tada takes from the documents that a call lists. A lazy one is not parsed before it is read. */
export function fragmentsOf(listed: Interpolated): RuntimeDocument[] {
  return toDocuments(listed).map(function (document): RuntimeDocument {
    return {
      kind: 'Document',
      get definitions() {
        return document.definitions.filter(function (definition) {
          return definition.kind === 'FragmentDefinition';
        });
      },
      loc: document.loc,
    };
  });
}

/**
 * One object for all the modules that have a copy of a document, since clients compare documents by identity.
 * `registry` is the generated module's, and is missing if that module was not compiled.
 */
export function shareDocument(document: unknown, registry: Record<string, unknown> | undefined, hash: string): unknown {
  (arguments as Marked).gqlParts = 1;
  return registry ? registry[hash] || (registry[hash] = document) : document;
}
