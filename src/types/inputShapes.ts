import type {
  GraphQLInputField,
  GraphQLInputObjectType,
  GraphQLSchema,
  GraphQLType,
  OperationDefinitionNode,
} from 'graphql';
import { getNullableType, isInputType, isListType, isNonNullType } from 'graphql/type';
import { typeFromAST } from 'graphql/utilities/typeFromAST';
import type { Property, Shape, Shapes } from './Shape';

export function variablesShape(
  { variableDefinitions = [] }: OperationDefinitionNode,
  schema: GraphQLSchema,
  shapes: Shapes,
): Shape {
  if (variableDefinitions.length === 0) return shapes.text('{ [key: string]: never }');
  const properties = variableDefinitions.map(({ variable, type: node, defaultValue }): Property => {
    // A type that the schema lacks is the client's, or is a problem that the option `severity` has lowered.
    const type = typeFromAST(schema, node);
    const shape = isInputType(type) ? inputShape(type, shapes, { takesOneForList: true }) : shapes.text('unknown');
    return { key: variable.name.value, shape, isOptional: node.kind !== 'NonNullType' || defaultValue !== undefined };
  });
  return shapes.struct([...new Map(properties.map((each) => [each.key, each])).values()]);
}

export function inputObjectShape(type: GraphQLInputObjectType, shapes: Shapes): Shape {
  const fields = Object.values(type.getFields());
  // graphql 15 knows `@oneOf` only as a directive.
  const isOneOf = type.isOneOf || type.astNode?.directives?.some(({ name }) => name.value === 'oneOf');
  if (!isOneOf) {
    return shapes.struct(
      fields.map((field) => ({
        key: field.name,
        shape: inputShape(field.type, shapes),
        isOptional: !isNonNullType(field.type) || hasDefault(field),
        about: field,
      })),
    );
  }
  const choose = (chosen: GraphQLInputField) =>
    fields.map((field): Property =>
      field === chosen
        ? { key: field.name, shape: presentShape(getNullableType(field.type), shapes), isOptional: false, about: field }
        : { key: field.name, shape: shapes.text('never'), isOptional: true },
    );
  return shapes.union(fields.map((field) => shapes.struct(choose(field))));
}

/** graphql 17 keeps it under another name. */
function hasDefault(field: GraphQLInputField): boolean {
  return field.defaultValue !== undefined || (field as { default?: unknown }).default !== undefined;
}

function inputShape(type: GraphQLType, shapes: Shapes, style?: { takesOneForList: boolean }): Shape {
  const present = presentShape(getNullableType(type), shapes, style);
  return isNonNullType(type) ? present : shapes.union([present, shapes.text('null'), shapes.text('undefined')]);
}

function presentShape(type: GraphQLType, shapes: Shapes, style?: { takesOneForList: boolean }): Shape {
  if (!isListType(type)) return shapes.named(type as GraphQLInputObjectType, 'input');
  const list = shapes.list(inputShape(type.ofType, shapes, style));
  return style?.takesOneForList
    ? shapes.union([list, presentShape(getNullableType(type.ofType), shapes, style)])
    : list;
}
