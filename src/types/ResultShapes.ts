import type {
  ExecutableDefinitionNode,
  FragmentDefinitionNode,
  GraphQLField,
  GraphQLNamedType,
  GraphQLObjectType,
  GraphQLOutputType,
  GraphQLSchema,
} from 'graphql';
import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  isListType,
  isNonNullType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
} from 'graphql';
import { collectFields, implies, type Appearance, type FieldScope, type Occurrence } from './collectFields';
import type { Property, Shape, Shapes } from './Shape';

/** Works out the results of the definitions of one document. */
export class ResultShapes {
  private readonly scope: FieldScope;
  private readonly ids = new Map<object, number>();
  private readonly known = new Map<string, Shape>();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly shapes: Shapes,
    fragments: readonly FragmentDefinitionNode[],
  ) {
    const byName = new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
    this.scope = { schema, fragments: byName, unique: (cause) => `#${this.idOf(cause)}` };
  }

  of(node: ExecutableDefinitionNode): Shape {
    const { schema } = this;
    const type =
      node.kind === 'FragmentDefinition'
        ? schema.getType(node.typeCondition.name.value)
        : {
            query: schema.getQueryType(),
            mutation: schema.getMutationType(),
            subscription: schema.getSubscriptionType(),
          }[node.operation];
    if (!isCompositeType(type)) return this.shapes.text('unknown');
    return this.object(type, [{ selectionSet: node.selectionSet, conditions: [], writtenOn: type }]);
  }

  /** One member for each type, since TypeScript cannot pick from a member that stands for several. */
  private object(type: GraphQLNamedType, given: readonly Appearance[]): Shape {
    // What holds in every appearance makes no difference below it.
    const isShared = (condition: string) => given.every(({ conditions }) => conditions.includes(condition));
    const appearances = given.map((each) => ({
      ...each,
      conditions: each.conditions.filter((condition) => !isShared(condition)),
    }));
    const key = [
      type.name,
      ...appearances.map(({ selectionSet, conditions }) => `${this.idOf(selectionSet)} ${conditions.join()}`),
    ].join(';');
    if (!this.known.has(key)) {
      const types = isAbstractType(type) ? this.schema.getPossibleTypes(type) : [type as GraphQLObjectType];
      this.known.set(key, this.shapes.union(types.map((each) => this.member(each, appearances))));
    }
    return this.known.get(key)!;
  }

  private member(type: GraphQLObjectType, appearances: readonly Appearance[]): Shape {
    const properties = Array.from(collectFields(type, appearances, this.scope), ([key, occurrences]): Property => {
      const isSelectedIn = ({ conditions }: Appearance) =>
        occurrences.some((each) => implies(conditions, each.conditions));
      const isOptional = occurrences.every(({ isConditional }) => isConditional) || !appearances.every(isSelectedIn);
      const { field, writtenOn } = occurrences[0]!;
      const name = field.name.value;
      if (name === '__typename') return { key, isOptional, shape: this.shapes.text(`'${type.name}'`) };
      // After validation, a field that the schema lacks is the client's.
      const definition = this.fieldOf(type, name);
      const shape = definition ? this.value(definition.type, occurrences) : this.shapes.text('unknown');
      return { key, isOptional, shape, about: this.fieldOf(writtenOn, name) };
    });
    return this.shapes.struct(properties);
  }

  private value(type: GraphQLOutputType, occurrences: readonly Occurrence[], isNullable = true): Shape {
    const { shapes } = this;
    if (isNonNullType(type)) return this.value(type.ofType, occurrences, false);
    if (isNullable) return shapes.union([this.value(type, occurrences, false), shapes.text('null')]);
    if (isListType(type)) return shapes.list(this.value(type.ofType, occurrences));
    if (!isCompositeType(type)) return shapes.named(type, 'output');
    const appearances = occurrences.flatMap(({ field: { name, selectionSet }, conditions, writtenOn }) => {
      const declared = this.fieldOf(writtenOn, name.value)?.type ?? type;
      return selectionSet ? { selectionSet, conditions, writtenOn: getNamedType(declared) } : [];
    });
    return this.object(type, appearances);
  }

  private fieldOf(type: GraphQLNamedType, name: string): GraphQLField<unknown, unknown> | undefined {
    const meta = [SchemaMetaFieldDef, TypeMetaFieldDef].find((each) => each.name === name);
    return meta ?? ('getFields' in type ? (type as GraphQLObjectType).getFields()[name] : undefined);
  }

  private idOf(node: object): number {
    return this.ids.get(node) ?? this.ids.set(node, this.ids.size).size - 1;
  }
}
