import type { GraphQLEnumType } from 'graphql';
import type { TypesOptions } from '../options/Options';
import { docComment } from './docComment';
import { enumMemberName } from './names';

export function enumAsUnion(type: GraphQLEnumType, name: string): string {
  const members = type.getValues().map((value) => `\n${docComment(value, '  ')}  | '${value.name}'`);
  return `export type ${name} =${members.join('') || ' never'};`;
}

/** For the types file under `enums: "const"` or `"enum"`. A bundler drops an object literal that nothing reads. */
export function enumAsValue(type: GraphQLEnumType, name: string, options: TypesOptions): string {
  const isEnum = options.enums === 'enum';
  const keys = memberNames(type, options);
  const lines = type.getValues().map((value, index) => {
    const key = keys[index]!.replace(/^\d.*/, "'$&'");
    return `${docComment(value, '  ')}  ${key}${isEnum ? ' =' : ':'} '${value.name}',\n`;
  });
  return isEnum
    ? `export enum ${name} {\n${lines.join('')}}`
    : `export const ${name} = {\n${lines.join('')}} as const;\nexport type ${name} = (typeof ${name})[keyof typeof ${name}];`;
}

/** A value keeps its own name where its new one would be another's too, or a number, which no enum's member can be. */
function memberNames(type: GraphQLEnumType, options: TypesOptions): string[] {
  const own = type.getValues().map(({ name }) => name);
  const isNumber = (name: string) => options.enums === 'enum' && String(Number(name)) === name;
  let names = own.map((name) => enumMemberName(name, options));
  // Going back to its own name can make a value meet a third.
  for (;;) {
    const isUnfit = (name: string) => isNumber(name) || names.indexOf(name) !== names.lastIndexOf(name);
    const next = names.map((name, index) => (isUnfit(name) ? own[index]! : name));
    if (String(next) === String(names)) return names;
    names = next;
  }
}
