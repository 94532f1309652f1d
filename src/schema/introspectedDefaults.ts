import type { IntrospectionInputValue, IntrospectionQuery } from 'graphql';
import { parseValue, visit } from 'graphql/language';

interface Defaults {
  /** As the server spelled them, by coordinate, such as `Query.books(first:)`. */
  readonly spellings: ReadonlyMap<string, string>;
  readonly unreadable: readonly { readonly text: unknown; readonly message: string }[];
}

/** Takes the defaults out of the result of an introspection, or only those that are no GraphQL value. */
export function takeDefaults(
  { __schema }: IntrospectionQuery,
  { keepsReadable }: { keepsReadable: boolean },
): Defaults {
  const spellings = new Map<string, string>();
  const unreadable: Defaults['unreadable'][number][] = [];
  function take(values: readonly IntrospectionInputValue[] | undefined, coordinateOf: (name: string) => string): void {
    for (const value of values ?? []) {
      const { name, defaultValue: text } = value;
      if (text === null || text === undefined) continue;
      const spelling = constantIn(text);
      const message = `The default of ${coordinateOf(name)} is no GraphQL value, so it is left out.`;
      if (spelling === undefined) unreadable.push({ text, message });
      else spellings.set(coordinateOf(name), spelling);
      Object.assign(value, { defaultValue: keepsReadable ? spelling : undefined });
    }
  }
  for (const type of __schema?.types ?? []) {
    if (type.kind === 'INPUT_OBJECT') take(type.inputFields, (name) => `${type.name}.${name}`);
    const fields = type.kind === 'OBJECT' || type.kind === 'INTERFACE' ? type.fields : undefined;
    for (const field of fields ?? []) take(field.args, (name) => `${type.name}.${field.name}(${name}:)`);
  }
  for (const directive of __schema?.directives ?? []) take(directive.args, (name) => `@${directive.name}(${name}:)`);
  return { spellings, unreadable };
}

function constantIn(given: unknown): string | undefined {
  // Some servers send a number or a boolean as such.
  if (typeof given === 'object') return undefined;
  const text = String(given as string);
  try {
    const node = parseValue(text);
    let hasVariable = false;
    visit(node, { Variable: () => void (hasVariable = true) });
    return hasVariable ? undefined : text.slice(node.loc!.start, node.loc!.end);
  } catch {
    return undefined;
  }
}
