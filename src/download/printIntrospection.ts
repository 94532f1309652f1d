import type { InputValueDefinitionNode, IntrospectionQuery } from 'graphql';
import { parse, parseValue, print, visit } from 'graphql/language';
import { buildClientSchema, lexicographicSortSchema, printSchema } from 'graphql/utilities';
import { takeDefaults } from '../schema/introspectedDefaults';
import { compareCodeUnits } from '../util/compareCodeUnits';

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
    const spelling = spellings.get(coordinate);
    if (spelling === undefined) continue;
    sdl += `${bare.slice(copiedUpTo, type.loc!.end)} = ${sort ? withSortedFields(spelling) : spelling}`;
    copiedUpTo = type.loc!.end;
  }
  return { sdl: `${sdl}${bare.slice(copiedUpTo)}\n`, warnings: unreadable.map(({ message }) => message) };
}

/** A server prints an object's fields in the order of its input type. */
function withSortedFields(spelling: string): string {
  const sorted = visit(parseValue(spelling), {
    ObjectValue: {
      leave: (node) => ({
        ...node,
        fields: node.fields.toSorted((a, b) => compareCodeUnits(a.name.value, b.name.value)),
      }),
    },
  });
  return print(sorted);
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
