import type { GraphQLEnumType } from 'graphql';
import type { TypesOptions } from '../options/Options';
import { docComment } from './docComment';
import { enumMemberName } from './names';

export function enumAsUnion(type: GraphQLEnumType, name: string): string {
  const members = type.getValues().map((value) => `\n${docComment(value, '  ')}  | '${value.name}'`);
  return `export type ${name} =${members.join('') || ' never'};`;
}

/** For the project's file under `enums: "const"` or `"enum"`. A bundler drops an object literal that nothing reads. */
export function enumAsValue(type: GraphQLEnumType, name: string, options: TypesOptions): string {
  const values = type.getValues();
  const wanted = values.map((value) => enumMemberName(value.name, options));
  const isEnum = options.enums === 'enum';
  const lines = values.map((value, index) => {
    const spelled = wanted[index]!;
    // Two values can come out alike, and an enum's member cannot be a number.
    const isUsable =
      wanted.indexOf(spelled) === wanted.lastIndexOf(spelled) && !(isEnum && String(Number(spelled)) === spelled);
    const key = isUsable ? spelled.replace(/^\d.*/, "'$&'") : value.name;
    return `${docComment(value, '  ')}  ${key}${isEnum ? ' =' : ':'} '${value.name}',\n`;
  });
  return isEnum
    ? `export enum ${name} {\n${lines.join('')}}`
    : `export const ${name} = {\n${lines.join('')}} as const;\nexport type ${name} = (typeof ${name})[keyof typeof ${name}];`;
}
