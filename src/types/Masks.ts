import type { FragmentDefinitionNode, FragmentSpreadNode, GraphQLObjectType } from 'graphql';
import { isAbstractType } from 'graphql/type';
import { hasDirective } from '../document/serverView';
import type { TypesOptions } from '../options/Options';
import { isMasked, type FieldScope } from './collectFields';
import { fragmentTypeName } from './names';
import { Shapes, withoutAlias, type Property, type Shape } from './Shape';

const NAME_KEY = "' $fragmentName'";
const REFS_KEY = "' $fragmentRefs'";

/** The two keys by which Apollo Client's and Code Generator's types know a masked fragment. */
export class Masks {
  constructor(
    private readonly scope: FieldScope,
    private readonly shapes: Shapes,
    private readonly options: TypesOptions,
    private readonly shapeOfFragment: (name: string) => Shape,
  ) {}

  /** A fragment's own type, each member of which says what it is. */
  marked(
    fragment: FragmentDefinitionNode,
    members: readonly { type: GraphQLObjectType; properties: Property[] }[],
  ): Shape {
    const { shapes } = this;
    const mark = ({ type, properties }: (typeof members)[number]) => {
      const name = this.nameOf(fragment, type);
      const struct = shapes.struct([
        ...properties,
        { key: NAME_KEY, isOptional: true, shape: shapes.text(`'${name}'`) },
      ]);
      return members.length > 1 ? shapes.alias(name, struct) : struct;
    };
    return shapes.union(members.map(mark));
  }

  /** What stands in the place of the fields that the spreads hide. */
  refs(type: GraphQLObjectType, spreads: readonly FragmentSpreadNode[]): Property[] {
    const { shapes, scope } = this;
    const refs = new Map<string, Property>();
    for (const spread of spreads.filter((each) => isMasked(each, scope))) {
      const key = this.nameOf(scope.fragments.get(spread.name.value)!, type);
      const whole = this.shapeOfFragment(spread.name.value);
      const isOwn = (each: Shape) => each.kind === 'alias' && each.name === key;
      const shape = whole.kind === 'union' ? whole.members.find(isOwn)! : shapes.alias(key, whole);
      refs.set(key, { key, isOptional: false, shape: hasDirective(spread, 'defer') ? this.orPending(shape) : shape });
    }
    return refs.size === 0 ? [] : [{ key: REFS_KEY, isOptional: true, shape: shapes.struct([...refs.values()]) }];
  }

  private nameOf({ name, typeCondition }: FragmentDefinitionNode, member: GraphQLObjectType): string {
    const { schema } = this.scope;
    const on = schema.getType(typeCondition.name.value);
    const isOneOfMany = isAbstractType(on) && schema.getPossibleTypes(on).length > 1;
    return fragmentTypeName(name.value, this.options, isOneOfMany ? member.name : undefined);
  }

  /** A deferred fragment has none of its fields until it arrives. */
  private orPending(fragment: Shape): Shape {
    const { shapes } = this;
    const struct = withoutAlias(fragment);
    const pending = (struct.kind === 'struct' ? struct.properties : []).map(({ key, shape }) => ({
      key,
      isOptional: true,
      shape: key === '__typename' || key === NAME_KEY ? shape : shapes.text('never'),
    }));
    return shapes.union([fragment, shapes.struct(pending)]);
  }
}
