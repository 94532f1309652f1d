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
    const suffix = suffixOf(name, 'Fragment', options.suffixes === 'omit' ? 'dedupe' : options.suffixes);
    return { result: fragmentTypeName(name, options), document: spell(`${name}${suffix}Doc`) };
  }
  // Code Generator converts this name twice, which makes `AbQuery` of `aB`.
  const result = spell(name) + suffixOf(spell(name), SUFFIXES[node.operation], options.suffixes);
  return { result: spell(result), variables: spell(`${result}Variables`), document: spell(`${name}Document`) };
}

/** With `member`, the name of the fragment's type for that member of an interface or a union. */
export function fragmentTypeName(name: string, options: TypesOptions, member?: string): string {
  const suffix = suffixOf(name, 'Fragment', options.suffixes);
  return typeName(member ? [name, member, suffix].filter(Boolean).join('_') : name + suffix, options);
}

function suffixOf(name: string, suffix: string, style: TypesOptions['suffixes']): string {
  const isLeftOut = style === 'omit' || (style === 'dedupe' && name.toLowerCase().endsWith(suffix.toLowerCase()));
  return isLeftOut ? '' : suffix;
}

export function argumentsTypeName(type: string, field: string, options: TypesOptions): string {
  return typeName(`${type}${typeName(field, options)}Args`, options);
}

export function typeName(name: string, { names }: TypesOptions): string {
  const style = typeof names === 'object' ? names.types : names;
  return style === 'pascal' ? name.split('_').map(pascalCase).join('_') : name;
}

export function enumMemberName(name: string, { names }: TypesOptions): string {
  const style = typeof names === 'object' ? names.enumValues : names;
  return style === 'upper' ? name.toUpperCase() : (style === 'pascal' && pascalCase(name)) || name;
}

/** As Code Generator spells it: `HTMLNode_2x` gives `HtmlNode_2x`. */
function pascalCase(text: string): string {
  const words = text.split(/_+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/).filter(Boolean);
  const capitalize = (word: string) => word[0]!.toUpperCase() + word.slice(1).toLowerCase();
  return words.map((word, index) => (index > 0 && /^\d/.test(word) ? '_' : '') + capitalize(word)).join('');
}
