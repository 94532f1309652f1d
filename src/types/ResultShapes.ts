import type {
  ExecutableDefinitionNode,
  FragmentDefinitionNode,
  FragmentSpreadNode,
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
import { rootTypeOf } from '../document/rootTypeOf';
import type { TypesOptions } from '../options/Options';
import { memoize } from '../util/memoize';
import { collectFields, implies, type Appearance, type FieldScope, type Occurrence } from './collectFields';
import { Masks } from './Masks';
import { fragmentTypeName } from './names';
import { withoutAlias, type Property, type Shape, type Shapes } from './Shape';

/** What is selected on each type that gives the same answers to the type conditions, as most of a wide interface's do. */
interface Selection {
  readonly answers: { on: GraphQLNamedType; answer: boolean }[];
  readonly keys: SelectedKey[];
  readonly spreads: readonly FragmentSpreadNode[];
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
  private readonly masks?: Masks;
  private readonly ids = new Map<object, number>();
  private readonly known = new Map<string, Shape>();

  private readonly ofFragment = memoize((node: FragmentDefinitionNode) => this.of(node));
  private readonly shapeOfFragment = (name: string): Shape => this.ofFragment(this.scope.fragments.get(name)!);

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly shapes: Shapes,
    private readonly options: TypesOptions,
    fragments: readonly FragmentDefinitionNode[],
  ) {
    const byName = new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
    this.scope = {
      schema,
      fragments: byName,
      masks: options.masking ?? false,
      addsTypenames: options.typename === true,
      unique: (cause) => `#${this.idOf(cause)}`,
    };
    this.masks = options.masking ? new Masks(this.scope, shapes, options, this.shapeOfFragment) : undefined;
  }

  of(node: ExecutableDefinitionNode): Shape {
    const { schema } = this;
    const type =
      node.kind === 'FragmentDefinition'
        ? schema.getType(node.typeCondition.name.value)
        : rootTypeOf(schema, node.operation);
    if (!isCompositeType(type)) return this.shapes.text('unknown');
    const appearances = [{ selectionSet: node.selectionSet, conditions: [], writtenOn: type }];
    return this.masks && node.kind === 'FragmentDefinition'
      ? this.masks.marked(node, this.members(type, appearances))
      : this.object(type, appearances);
  }

  /** A shape that is just that of a fragment which is spread there goes by that fragment's name. */
  private named(shape: Shape, spreads: Iterable<FragmentSpreadNode>): Shape {
    for (const { name } of shape.isLeaf || this.masks ? [] : spreads) {
      const whole = this.shapeOfFragment(name.value);
      if (withoutAlias(whole) === shape) {
        return this.shapes.alias(fragmentTypeName(name.value, this.options), whole);
      }
    }
    return shape;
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
    if (!this.known.has(key)) {
      const members = this.members(type, appearances);
      const union = this.shapes.union(
        members.map(({ properties, spreads }) => this.named(this.shapes.struct(properties), spreads)),
      );
      this.known.set(key, this.named(union, members[0]?.spreads ?? []));
    }
    return this.known.get(key)!;
  }

  /** One for each type, since TypeScript cannot pick from a member that stands for several. */
  private members(type: GraphQLNamedType, appearances: readonly Appearance[]) {
    const { schema } = this;
    const selections: Selection[] = [];
    return (isAbstractType(type) ? schema.getPossibleTypes(type) : [type as GraphQLObjectType]).map((member) => {
      const isOf = (on: GraphQLNamedType) => on === member || (isAbstractType(on) && schema.isSubType(on, member));
      let selection = selections.find(({ answers }) => answers.every(({ on, answer }) => isOf(on) === answer));
      if (!selection) selections.push((selection = this.select(isOf, appearances)));
      const { keys, spreads } = selection;
      const properties = keys.map((key) => this.property(member, key));
      const { typename } = this.options;
      if (typeof typename === 'string' && !keys.some(({ key }) => key === '__typename')) {
        properties.unshift(this.shapes.typename(member, typename === 'optional'));
      }
      if (this.masks) properties.push(...this.masks.refs(member, spreads));
      return { type: member, properties, spreads };
    });
  }

  private select(isOf: (type: GraphQLNamedType) => boolean, appearances: readonly Appearance[]): Selection {
    const answers: Selection['answers'] = [];
    const ask = (on: GraphQLNamedType) => {
      const answer = isOf(on);
      answers.push({ on, answer });
      return answer;
    };
    const { fields, spreads } = collectFields(ask, appearances, this.scope);
    const keys = Array.from(fields, ([key, occurrences]) => {
      const isSelectedIn = ({ conditions }: Appearance) =>
        occurrences.some((each) => implies(conditions, each.conditions));
      const isOptional = occurrences.every(({ isConditional }) => isConditional) || !appearances.every(isSelectedIn);
      return { key, isOptional, occurrences };
    });
    return { answers, keys, spreads };
  }

  private property(type: GraphQLObjectType, { key, isOptional, occurrences }: SelectedKey): Property {
    const { field, writtenOn } = occurrences[0]!;
    const name = field.name.value;
    if (name === '__typename') return { ...this.shapes.typename(type, isOptional), key };
    // A field that the schema lacks is the client's, or is a problem that the option `severity` has lowered.
    const definition = fieldOf(type, name);
    const shape = definition ? this.value(definition.type, occurrences) : this.shapes.text('unknown');
    const mayBeLeftOut = this.options.optional?.results === true && !(definition?.type instanceof GraphQLNonNull);
    return { key, isOptional: isOptional || mayBeLeftOut, shape, about: fieldOf(writtenOn, name) };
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
