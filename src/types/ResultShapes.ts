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
  GraphQLList,
  GraphQLNonNull,
  isAbstractType,
  isCompositeType,
  isLeafType,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
} from 'graphql/type';
import { collectFields, implies, type Appearance, type FieldScope, type Occurrence } from './collectFields';
import type { Property, Shape, Shapes } from './Shape';

/** What is selected on each type that gives the same answers to the type conditions, as most of a wide interface's do. */
interface Selection {
  readonly answers: { on: GraphQLNamedType; answer: boolean }[];
  readonly keys: SelectedKey[];
}

interface SelectedKey {
  readonly key: string;
  readonly isOptional: boolean;
  readonly occurrences: readonly Occurrence[];
}

const META_FIELDS = new Map([SchemaMetaFieldDef, TypeMetaFieldDef].map((field) => [field.name, field]));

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

  private object(type: GraphQLNamedType, given: readonly Appearance[]): Shape {
    // What holds in every appearance makes no difference below it.
    const isShared = (condition: string) => given.every(({ conditions }) => conditions.includes(condition));
    const appearances = given.map(({ selectionSet, writtenOn, conditions }) => ({
      selectionSet,
      writtenOn,
      conditions: conditions.filter((condition) => !isShared(condition)),
    }));
    let key = type.name;
    for (const { selectionSet, conditions } of appearances) key += `;${this.idOf(selectionSet)} ${conditions.join()}`;
    let shape = this.known.get(key);
    if (!shape) this.known.set(key, (shape = this.shapes.union(this.members(type, appearances))));
    return shape;
  }

  /** One for each type, since TypeScript cannot pick from a member that stands for several. */
  private members(type: GraphQLNamedType, appearances: readonly Appearance[]): Shape[] {
    const { schema } = this;
    const selections: Selection[] = [];
    return (isAbstractType(type) ? schema.getPossibleTypes(type) : [type as GraphQLObjectType]).map((member) => {
      const isOf = (on: GraphQLNamedType) => on === member || (isAbstractType(on) && schema.isSubType(on, member));
      let selection = selections.find(({ answers }) => answers.every(({ on, answer }) => isOf(on) === answer));
      if (!selection) selections.push((selection = this.select(isOf, appearances)));
      return this.shapes.struct(selection.keys.map((key) => this.property(member, key)));
    });
  }

  private select(isOf: (type: GraphQLNamedType) => boolean, appearances: readonly Appearance[]): Selection {
    const selection: Selection = { answers: [], keys: [] };
    const ask = (on: GraphQLNamedType) => {
      const answer = isOf(on);
      selection.answers.push({ on, answer });
      return answer;
    };
    collectFields(ask, appearances, this.scope).forEach((occurrences, key) => {
      const isSelectedIn = ({ conditions }: Appearance) =>
        occurrences.some((each) => implies(conditions, each.conditions));
      const isOptional = occurrences.every(({ isConditional }) => isConditional) || !appearances.every(isSelectedIn);
      selection.keys.push({ key, isOptional, occurrences });
    });
    return selection;
  }

  private property(type: GraphQLObjectType, { key, isOptional, occurrences }: SelectedKey): Property {
    const { field, writtenOn } = occurrences[0]!;
    const name = field.name.value;
    if (name === '__typename') return { key, isOptional, shape: this.shapes.nameOf(type), about: undefined };
    // After validation, a field that the schema lacks is the client's.
    const definition = fieldOf(type, name);
    const shape = definition ? this.value(definition.type, occurrences) : this.shapes.text('unknown');
    return { key, isOptional, shape, about: fieldOf(writtenOn, name) };
  }

  private value(type: GraphQLOutputType, occurrences: readonly Occurrence[], isNullable = true): Shape {
    const { shapes } = this;
    if (type instanceof GraphQLNonNull) return this.value(type.ofType, occurrences, false);
    if (isNullable) return shapes.nullable(this.value(type, occurrences, false));
    if (type instanceof GraphQLList) return shapes.list(this.value(type.ofType, occurrences));
    if (isLeafType(type)) return shapes.named(type, 'output');
    const appearances: Appearance[] = [];
    for (const { field, conditions, writtenOn } of occurrences) {
      const declared = getNamedType(fieldOf(writtenOn, field.name.value)?.type ?? type);
      if (field.selectionSet) appearances.push({ selectionSet: field.selectionSet, writtenOn: declared, conditions });
    }
    return this.object(type, appearances);
  }

  private idOf(node: object): number {
    return this.ids.get(node) ?? this.ids.set(node, this.ids.size).size - 1;
  }
}

function fieldOf(type: GraphQLNamedType, name: string): GraphQLField<unknown, unknown> | undefined {
  return META_FIELDS.get(name) ?? ('getFields' in type ? (type as GraphQLObjectType).getFields()[name] : undefined);
}
