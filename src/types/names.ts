import type { Definition } from '../document/Definition';
import type { TypesOptions } from '../options/Options';

/** The names of a definition's types, such as `BooksQuery`, `BooksQueryVariables` and `BooksDocument`. */
export interface TypeNames {
  readonly result: string;
  /** Unset for a fragment. */
  readonly variables?: string;
  readonly document: string;
}

const SUFFIXES = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' };

/** Undefined for an anonymous operation. */
export function typeNamesOf({ name, node }: Definition, options: TypesOptions): TypeNames | undefined {
  if (name === undefined) return undefined;
  const spell = (text: string) => typeName(text, options);
  if (node.kind !== 'OperationDefinition') {
    return { result: spell(`${name}Fragment`), document: spell(`${name}FragmentDoc`) };
  }
  // Code Generator converts this name twice, which makes `AbQuery` of `aB`.
  const result = spell(name) + SUFFIXES[node.operation];
  return { result: spell(result), variables: spell(`${result}Variables`), document: spell(`${name}Document`) };
}

export function typeName(name: string, { names }: TypesOptions): string {
  const style = typeof names === 'object' ? names.types : names;
  return style === 'pascal' ? name.split('_').map(pascalCase).join('_') : name;
}

export function enumMemberName(name: string, { names }: TypesOptions): string {
  const style = typeof names === 'object' ? names.enumValues : names;
  return (style === 'pascal' && pascalCase(name)) || name;
}

/** As Code Generator spells it: `HTMLNode_2x` gives `HtmlNode_2x`. */
function pascalCase(text: string): string {
  const words = text.split(/_+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/).filter(Boolean);
  const capitalize = (word: string) => word[0]!.toUpperCase() + word.slice(1).toLowerCase();
  return words.map((word, index) => (index > 0 && /^\d/.test(word) ? '_' : '') + capitalize(word)).join('');
}
