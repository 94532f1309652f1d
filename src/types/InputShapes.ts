import type {
  ExecutableDefinitionNode,
  GraphQLArgument,
  GraphQLInputField,
  GraphQLInputObjectType,
  GraphQLSchema,
  GraphQLType,
  OperationDefinitionNode,
} from 'graphql';
import { visit } from 'graphql/language';
import { getNullableType, isInputType, isListType, isNonNullType } from 'graphql/type';
import { typeFromAST } from 'graphql/utilities/typeFromAST';
import type { TypesOptions } from '../options/Options';
import type { Property, Shape, Shapes } from './Shape';

/** The shapes of what code gives: variables, arguments and input objects. */
export class InputShapes {
  constructor(
    private readonly shapes: Shapes,
    private readonly options: TypesOptions,
  ) {}

  /** `supplied` are the variables that the client fills in by itself. */
  variables(
    { variableDefinitions = [] }: OperationDefinitionNode,
    schema: GraphQLSchema,
    supplied: ReadonlySet<string>,
  ): Shape {
    const { shapes } = this;
    if (variableDefinitions.length === 0) return shapes.text('{ [key: string]: never }');
    const { variables = true, defaults = true } = this.options.optional ?? {};
    const properties = variableDefinitions.map(({ variable, type: node, defaultValue }): Property => {
      const key = variable.name.value;
      const isOptional =
        (variables && node.kind !== 'NonNullType') || (defaults && defaultValue !== undefined) || supplied.has(key);
      // A type that the schema lacks is the client's, or is a problem that the option `severity` has lowered.
      const type = typeFromAST(schema, node);
      const shape = isInputType(type)
        ? this.value(type, { isOptional, takesOneForList: true })
        : shapes.text('unknown');
      return { key, shape, isOptional };
    });
    return shapes.struct([...new Map(properties.map((each) => [each.key, each])).values()], true);
  }

  arguments(list: readonly GraphQLArgument[]): Shape {
    const { arguments: nullable = true, defaults = true } = this.options.optional ?? {};
    const isOptional = (each: GraphQLArgument) =>
      (nullable && !isNonNullType(each.type)) || (defaults && hasDefault(each));
    return this.shapes.struct(
      list.map((each) => this.property(each, isOptional(each))),
      true,
    );
  }

  inputObject(type: GraphQLInputObjectType): Shape {
    const { shapes } = this;
    const fields = Object.values(type.getFields());
    // graphql 15 knows `@oneOf` only as a directive.
    const isOneOf = type.isOneOf || type.astNode?.directives?.some(({ name }) => name.value === 'oneOf');
    if (!isOneOf) {
      const { inputs = true, defaults = true } = this.options.optional ?? {};
      const isOptional = (each: GraphQLInputField) =>
        inputs && (!isNonNullType(each.type) || (defaults && hasDefault(each)));
      return shapes.struct(fields.map((each) => this.property(each, isOptional(each))));
    }
    const choose = (chosen: GraphQLInputField) =>
      fields.map((field): Property =>
        field === chosen
          ? { key: field.name, shape: this.present(getNullableType(field.type)), isOptional: false, about: field }
          : { key: field.name, shape: shapes.text('never'), isOptional: true },
      );
    return shapes.union(fields.map((field) => shapes.struct(choose(field))));
  }

  private property(field: GraphQLInputField | GraphQLArgument, isOptional: boolean): Property {
    return { key: field.name, shape: this.value(field.type, { isOptional }), isOptional, about: field };
  }

  private value(type: GraphQLType, { isOptional = false, takesOneForList = false }): Shape {
    const { shapes } = this;
    const present = this.present(getNullableType(type), takesOneForList);
    if (isNonNullType(type)) return present;
    // Beside the schema's types, a value has to fit `InputMaybe`.
    const takesUndefined = isOptional || !this.options.schemaTypes;
    return shapes.union([present, shapes.text('null'), ...(takesUndefined ? [shapes.text('undefined')] : [])]);
  }

  private present(type: GraphQLType, takesOneForList = false): Shape {
    const { shapes } = this;
    if (!isListType(type)) return shapes.named(type as GraphQLInputObjectType, 'input');
    const list = shapes.list(this.value(type.ofType, { takesOneForList }));
    return takesOneForList ? shapes.union([list, this.present(getNullableType(type.ofType), true)]) : list;
  }
}

/** The variables that Apollo Client takes from a field with `@export(as: "name")`. */
export function exportedVariables(nodes: readonly ExecutableDefinitionNode[]): Set<string> {
  const names = new Set<string>();
  for (const node of nodes) {
    visit(node, {
      Directive({ name, arguments: given }) {
        const target = name.value === 'export' ? given?.find((each) => each.name.value === 'as')?.value : undefined;
        if (target?.kind === 'StringValue') names.add(target.value);
      },
    });
  }
  return names;
}

/** graphql 17 keeps it under another name. */
function hasDefault(field: GraphQLInputField | GraphQLArgument): boolean {
  return field.defaultValue !== undefined || (field as { default?: unknown }).default !== undefined;
}
