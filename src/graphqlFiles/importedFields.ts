import type { DefinitionNode } from 'graphql';
import type { Definition } from '../document/Definition';
import { definitionsFromNodes } from '../document/rewrite';

type Field = { readonly name: { readonly value: string } };

export function fieldsOf({ node }: Definition): readonly Field[] {
  return ('fields' in node && node.fields) || [];
}

/** The type with just the named fields, as `# import Query.a` asks. Nothing if it has none of them. */
export function withOnlyFields(type: Definition, names: readonly string[]): Definition[] {
  const fields = fieldsOf(type).filter(({ name }) => names.includes(name.value));
  return fields.length === 0 ? [] : fields.length === fieldsOf(type).length ? [type] : [withFields(type, fields)];
}

/** Joins the definitions of each type in `names` into the first, since a schema can have only one. */
export function joinFields(definitions: readonly Definition[], names: ReadonlySet<string | undefined>): Definition[] {
  const isPart = ({ name, node }: Definition) =>
    names.has(name) && node.kind.endsWith('TypeDefinition') && 'fields' in node;
  return definitions.flatMap((definition) => {
    const parts = isPart(definition) ? definitions.filter((each) => isPart(each) && each.name === definition.name) : [];
    if (parts.length < 2) return definition;
    if (parts[0] !== definition) return [];
    const isFirst = (field: Field, index: number, all: readonly Field[]) =>
      all.findIndex(({ name }) => name.value === field.name.value) === index;
    return withFields(definition, parts.flatMap(fieldsOf).filter(isFirst));
  });
}

function withFields(type: Definition, fields: readonly Field[]): Definition {
  return definitionsFromNodes([{ ...type.node, fields } as DefinitionNode], () => type.place(), 'An import')[0]!;
}
