import type { GraphQLNamedType, GraphQLSchema, ValidationRule } from 'graphql';
import { getNamedType, isEnumType, isInputObjectType, isInterfaceType } from 'graphql/type';
import { compareCodeUnits } from '../util/compareCodeUnits';
import { memoize } from '../util/memoize';

/** A schema's deprecated fields, arguments, input fields and enum values, and which of them an operation needs. */
export class Deprecations {
  readonly coordinates: ReadonlySet<string>;

  /** The types that have to keep what an interface has. */
  private readonly withImplementations = memoize((type: GraphQLNamedType): readonly GraphQLNamedType[] => {
    const { objects = [], interfaces = [] } = isInterfaceType(type) ? this.schema.getImplementations(type) : {};
    return [type, ...objects, ...interfaces].filter(({ name }) => this.owners.has(name));
  });

  /** All that a variable of a type can carry. */
  private readonly carriedBy = memoize((root: GraphQLNamedType): readonly string[] => {
    const types = new Set([root]);
    for (const type of types) {
      if (isInputObjectType(type)) {
        for (const field of Object.values(type.getFields())) types.add(getNamedType(field.type));
      }
    }
    return [...types].flatMap((type) => deprecatedIn(type));
  });

  private readonly owners: ReadonlySet<string>;

  constructor(private readonly schema: GraphQLSchema) {
    const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith('__'));
    this.coordinates = new Set(types.flatMap((type) => deprecatedIn(type)).sort(compareCodeUnits));
    this.owners = new Set(Array.from(this.coordinates, (coordinate) => coordinate.split('.')[0]!));
  }

  /** A rule that reports nothing, and adds the coordinates that a document needs to `used`. */
  collectInto(used: Set<string>): ValidationRule {
    const add = (coordinate: string) => void (this.coordinates.has(coordinate) && used.add(coordinate));
    return (context) => ({
      Field: ({ name, arguments: given = [] }) => {
        const parent = context.getParentType();
        for (const owner of parent ? this.withImplementations(parent) : []) {
          add(`${owner}.${name.value}`);
          for (const argument of given) add(`${owner}.${name.value}(${argument.name.value}:)`);
        }
      },
      ObjectField: ({ name }) => add(`${getNamedType(context.getParentInputType())}.${name.value}`),
      EnumValue: ({ value }) => add(`${getNamedType(context.getInputType())}.${value}`),
      VariableDefinition: () => {
        const type = getNamedType(context.getInputType());
        if (type) this.carriedBy(type).forEach(add);
      },
    });
  }
}

interface Member {
  readonly name: string;
  readonly deprecationReason?: string | null;
  readonly args?: readonly Member[];
}

function deprecatedIn(type: GraphQLNamedType): string[] {
  const members: readonly Member[] = isEnumType(type)
    ? type.getValues()
    : 'getFields' in type
      ? Object.values(type.getFields())
      : [];
  const isDeprecated = ({ deprecationReason }: Member) => typeof deprecationReason === 'string';
  return members.flatMap((member) => [
    ...(isDeprecated(member) ? [`${type}.${member.name}`] : []),
    ...(member.args ?? []).filter(isDeprecated).map(({ name }) => `${type}.${member.name}(${name}:)`),
  ]);
}
