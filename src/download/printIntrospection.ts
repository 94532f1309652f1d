import type { InputValueDefinitionNode, IntrospectionQuery } from 'graphql';
import { parse } from 'graphql/language';
import { buildClientSchema, lexicographicSortSchema, printSchema } from 'graphql/utilities';
import { takeDefaults } from '../schema/introspectedDefaults';

/**
 * The schema as SDL, and a warning for each default that it lacks. The defaults are put in afterwards, since graphql 15
 * and 16 throw on an object or a list as the default of a custom scalar, and round a large integer.
 */
export function printIntrospection(introspection: IntrospectionQuery, { sort }: { sort?: boolean }) {
  const { spellings, unreadable } = takeDefaults(introspection, { keepsReadable: false });
  const schema = buildClientSchema(introspection, { assumeValid: true });
  const bare = printSchema(sort ? lexicographicSortSchema(schema) : schema).trimEnd();
  let sdl = '';
  let copiedUpTo = 0;
  for (const [coordinate, { type }] of inputValuesIn(bare)) {
    if (!spellings.has(coordinate)) continue;
    sdl += `${bare.slice(copiedUpTo, type.loc!.end)} = ${spellings.get(coordinate)}`;
    copiedUpTo = type.loc!.end;
  }
  return { sdl: `${sdl}${bare.slice(copiedUpTo)}\n`, warnings: unreadable.map(({ message }) => message) };
}

/** In the order of the text. */
function* inputValuesIn(sdl: string): Generator<[string, InputValueDefinitionNode]> {
  for (const node of parse(sdl).definitions) {
    if (node.kind === 'DirectiveDefinition') {
      for (const each of node.arguments ?? []) yield [`@${node.name.value}(${each.name.value}:)`, each];
    }
    if (!('fields' in node)) continue;
    for (const field of node.fields ?? []) {
      const coordinate = `${node.name.value}.${field.name.value}`;
      if (field.kind === 'InputValueDefinition') yield [coordinate, field];
      else for (const each of field.arguments ?? []) yield [`${coordinate}(${each.name.value}:)`, each];
    }
  }
}
