// What the option `schemaTypes` adds. The names and shapes are those that code written for Code Generator expects.
import type { GraphQLCompositeType, GraphQLNamedType, GraphQLOutputType, GraphQLSchema } from 'graphql';
import {
  getNullableType,
  isInputType,
  isListType,
  isNonNullType,
  isObjectType,
  isScalarType,
  isUnionType,
} from 'graphql/type';
import type { SchemaTypesOptions, TypesOptions } from '../options/Options';
import { compareCodeUnits } from '../util/compareCodeUnits';
import { scalarNamesOf, type ScalarSpeller } from './scalars';
import type { Shape, Shapes } from './Shape';

function detailsOf({ schemaTypes }: TypesOptions): SchemaTypesOptions {
  return typeof schemaTypes === 'object' ? schemaTypes : {};
}

/** The types that are declared whether or not a document uses them, introspection's among them. */
export function declaredTypes(schema: GraphQLSchema, options: TypesOptions): GraphQLNamedType[] {
  const { objects = true } = detailsOf(options);
  return Object.values(schema.getTypeMap())
    .filter((type) => !isScalarType(type) && (objects || isInputType(type)))
    .sort((a, b) => compareCodeUnits(a.name, b.name));
}

/** By name, what follows the name in each helper's declaration. None uses a global, which a schema's type could hide. */
export function helperTypes(
  schema: GraphQLSchema,
  options: TypesOptions,
  scalarOf: ScalarSpeller,
): Record<string, string> {
  const scalars = scalarNamesOf(schema).map((name) => {
    const [input, output] = [scalarOf(name, 'input'), scalarOf(name, 'output')];
    return `  ${name}: ${detailsOf(options).flatScalars ? output : `{ input: ${input}; output: ${output} }`};\n`;
  });
  return {
    Exact: '<Variables extends { [key: string]: unknown }> = { [Key in keyof Variables]: Variables[Key] }',
    InputMaybe: '<Value> = Value | null',
    Maybe: '<Value> = Value | null',
    Scalars: ` = {\n${scalars.join('')}}`,
  };
}

/** A type with all its fields. */
export function compositeShape(
  type: GraphQLCompositeType,
  shapes: Shapes,
  { optional, typename }: TypesOptions,
): Shape {
  if (isUnionType(type)) return shapes.union(type.getTypes().map((member) => shapes.named(member, 'output')));
  const fields = Object.values(type.getFields()).map((field) => ({
    key: field.name,
    shape: outputShape(field.type, shapes),
    isOptional: (optional?.fields ?? true) && !isNonNullType(field.type),
    about: field,
  }));
  const hasTypename = isObjectType(type) && typename !== false;
  const isOptional = typename !== true && typename !== 'always';
  return shapes.struct(hasTypename ? [shapes.typename(type, isOptional), ...fields] : fields);
}

function outputShape(type: GraphQLOutputType, shapes: Shapes): Shape {
  const inner = getNullableType(type) as GraphQLOutputType;
  const present = isListType(inner)
    ? shapes.list(outputShape(inner.ofType, shapes))
    : shapes.named(inner as GraphQLNamedType, 'output');
  return isNonNullType(type) ? present : shapes.nullable(present);
}
