// A bundle can have tens of megabytes, whose syntax tree would not fit in memory. So this goes by its tokens.
import { isOperationOrFragment, operationHeadsIn, scanDefinitions } from '../document/scanDefinitions';
import { significantTokens, tokenValue, type ScriptToken } from './scriptTokens';

interface FoundId {
  readonly id: string;
  readonly offset: number;
  /** Whether it is in a document's literal, or follows GraphQL in a call such as `Object.assign(document, { documentId })`. */
  readonly isOnDocument: boolean;
  /** Such as `"query Books"`. */
  readonly operation?: string;
}

interface Found {
  readonly ids: FoundId[];
  /** Where each named operation first is, as text or as a syntax tree. */
  readonly operations: Map<string, number>;
}

/** What has been seen since an opening bracket. */
interface Bracket {
  readonly opener: string;
  /** The key of the property that it is the value of. */
  readonly key?: string;
  /** Its own properties with one of `KEYS`, and a string or a number as the value. */
  readonly literals: Partial<Record<string, { value: string; offset: number }>>;
  hasGraphql: boolean;
  operation?: string;
}

const MAY_HOLD_GRAPHQL = /documentId|query|mutation|subscription|fragment|^.\s*\{/;
const KEYS = new Set(['documentId', 'kind', 'operation', 'value']);

/** The values of `documentId` in built JavaScript, and the operations, however a minifier has spelled them. */
export function scanBundle(code: string): Found {
  const scanner = new BundleScanner();
  if (MAY_HOLD_GRAPHQL.test(code)) for (const token of significantTokens(code)) scanner.read(token);
  return scanner.found;
}

class BundleScanner {
  readonly found: Found = { ids: [], operations: new Map() };
  private bracket: Bracket = { opener: '', literals: {}, hasGraphql: false };
  private readonly outer: Bracket[] = [];
  /** The last few tokens, the latest first. */
  private readonly recent: ScriptToken[] = [];

  read(token: ScriptToken): void {
    const { text } = token;
    const [previous, before] = this.recent;
    // A key of the client preset's map is looked up, and never sent.
    if (previous?.kind === 'string' && !(text === ':' && startsEntry(before))) this.readString(previous);
    if ((text === ',' || text === '}') && previous && previous.kind !== 'other') {
      const key = this.keyAt(1);
      if (key && KEYS.has(key)) {
        this.bracket.literals[key] = { value: tokenValue(previous), offset: this.recent[2]!.offset };
      }
    }
    if (text === '{' || text === '(' || text === '[') {
      this.outer.push(this.bracket);
      this.bracket = { opener: text, key: this.keyAt(0), literals: {}, hasGraphql: false };
    } else if (text === '}' || text === ')' || text === ']') {
      this.close();
    }
    if (this.recent.unshift(token) > 4) this.recent.pop();
  }

  /** The key of a property, if its colon is at this index of `recent`. */
  private keyAt(index: number): string | undefined {
    const { recent } = this;
    return recent[index]?.text === ':' && startsEntry(recent[index + 2]) ? tokenValue(recent[index + 1]!) : undefined;
  }

  private readString(token: ScriptToken): void {
    if (!MAY_HOLD_GRAPHQL.test(token.text)) return;
    const { offset } = token;
    const value = tokenValue(token);
    // webpack's development build wraps each module in `eval`, and a large tree may be given to `JSON.parse`.
    const [, opener, callee] = this.recent;
    const isCode =
      opener?.text === '(' && (callee?.text === 'eval' || value.startsWith('{"') || value.startsWith('[{"'));
    if (isCode) {
      const { ids, operations } = scanBundle(value);
      this.found.ids.push(...ids.map((each) => ({ ...each, offset })));
      for (const operation of operations.keys()) this.addOperation(operation, offset);
    } else {
      this.bracket.hasGraphql ||= scanDefinitions(value).some(isOperationOrFragment);
      for (const operation of operationHeadsIn(value)) this.addOperation(operation, offset);
    }
  }

  private addOperation(operation: string, offset: number): void {
    this.bracket.operation ??= operation;
    if (!this.found.operations.has(operation)) this.found.operations.set(operation, offset);
  }

  private close(): void {
    const inner = this.bracket;
    const outer = (this.bracket = this.outer.pop() ?? inner);
    const { documentId, kind, value } = inner.literals;
    const type = outer.literals.operation;
    if (inner.key === 'name' && type && value) this.addOperation(`${type.value} ${value.value}`, type.offset);
    const isDocument = kind?.value === 'Document';
    if (documentId) {
      const document = isDocument ? inner : outer.opener === '(' && outer.hasGraphql ? outer : undefined;
      const { value: id, offset } = documentId;
      this.found.ids.push({ id, offset, isOnDocument: document !== undefined, operation: document?.operation });
    }
    outer.hasGraphql ||= inner.hasGraphql || isDocument;
    outer.operation ??= inner.operation;
  }
}

function startsEntry(token: ScriptToken | undefined): boolean {
  return token?.text === '{' || token?.text === ',';
}
