import type {
  DefinitionNode,
  DirectiveNode,
  FieldNode,
  GraphQLField,
  GraphQLNamedType,
  GraphQLObjectType,
  GraphQLOutputType,
  GraphQLSchema,
  OperationDefinitionNode,
  SelectionSetNode,
} from 'graphql';
import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql/type';
import { rootTypeOf } from '../document/rootTypeOf';
import { memoize } from '../util/memoize';
import { breaking, risky, type Impact } from './Impact';
import { changedDefaults, variableChanges } from './inputChanges';

/** One object type, as it was and as it will be. */
interface ObjectPair {
  readonly before: GraphQLObjectType;
  readonly after: GraphQLObjectType;
}

/** What selecting one field of one type meets. */
interface FieldChange {
  readonly impacts: readonly Impact[];
  /** The types that its value can have under both schemas. */
  readonly objects: readonly ObjectPair[];
  readonly args: Parameters<typeof changedDefaults>[1];
}

type Field = GraphQLField<unknown, unknown>;

/** The step from one schema to another. It finds what an operation meets of that, though it may still validate. */
export class SchemaChange {
  private readonly fields = new Map<Field, FieldChange>();
  private readonly variables = memoize((type: GraphQLNamedType) => {
    const after = this.after.getType(type.name);
    return after ? variableChanges(type, after) : [];
  });
  private readonly pairOf = memoize((before: GraphQLObjectType): ObjectPair | undefined => {
    const after = this.after.getType(before.name);
    return isObjectType(after) ? { before, after } : undefined;
  });

  constructor(
    readonly before: GraphQLSchema,
    private readonly after: GraphQLSchema,
  ) {}

  /** It follows the operation as execution would, with the object types that each selection can meet. */
  impactsOn(operation: OperationDefinitionNode, nodes: readonly DefinitionNode[]): Impact[] {
    const { before, after } = this;
    const impacts = new Set<Impact>();
    const add = (found: readonly Impact[]) => found.forEach((each) => impacts.add(each));
    const fragments = new Map(
      nodes.flatMap((node) => (node.kind === 'FragmentDefinition' ? [[node.name.value, node]] : [])),
    );
    const visited = new Map<SelectionSetNode, Set<ObjectPair>>();
    const optional = new Set<string>();
    const isOptional = (variable: string) => optional.has(variable);

    const visitDirectives = (directives: readonly DirectiveNode[] = []) => {
      for (const { name, arguments: given } of directives) {
        const args = [before.getDirective(name.value)?.args ?? [], after.getDirective(name.value)?.args ?? []] as const;
        add(changedDefaults((argument) => `@${name.value}(${argument}:)`, args, given, isOptional));
      }
    };

    const visitField = (node: FieldNode, writtenOn: string, objects: readonly ObjectPair[]) => {
      const name = node.name.value;
      const declared = fieldOf(before.getType(writtenOn), name);
      // A client may go by the interface's type, and a new member has only that to keep to.
      if (isAbstractType(before.getType(writtenOn))) {
        add(this.fieldChange(writtenOn, declared, fieldOf(after.getType(writtenOn), name))?.impacts ?? []);
      }
      const next = new Set<ObjectPair>();
      for (const pair of objects) {
        const change = this.fieldChange(pair.before.name, fieldOf(pair.before, name), fieldOf(pair.after, name));
        if (!change) continue;
        add(change.impacts);
        add(
          changedDefaults(
            (argument) => `${pair.before}.${name}(${argument}:)`,
            change.args,
            node.arguments,
            isOptional,
          ),
        );
        for (const each of change.objects) next.add(each);
      }
      if (node.selectionSet && declared) visitSet(node.selectionSet, getNamedType(declared.type).name, [...next]);
    };

    const visitSet = (set: SelectionSetNode, writtenOn: string, given: readonly ObjectPair[]) => {
      // A fragment can be reached in exponentially many ways.
      const known = visited.get(set) ?? new Set();
      const objects = given.filter((pair) => !known.has(pair) && known.add(pair));
      visited.set(set, known);
      if (objects.length === 0) return;
      for (const selection of set.selections) {
        visitDirectives(selection.directives);
        if (selection.kind === 'Field') {
          visitField(selection, writtenOn, objects);
          continue;
        }
        const fragment = selection.kind === 'InlineFragment' ? selection : fragments.get(selection.name.value);
        if (!fragment) continue;
        const on = fragment.typeCondition?.name.value;
        const matching = on ? objects.filter((pair) => isOfType(before, pair.before, on)) : objects;
        // Where the type is gone, validation says so.
        const lost = on && after.getType(on) ? matching.filter((pair) => !isOfType(after, pair.after, on)) : [];
        add(
          lost.map((pair) =>
            breaking(
              pair.before.name,
              `This type is no longer a ${on}, so it loses the fields that are selected on that.`,
            ),
          ),
        );
        visitSet(fragment.selectionSet, on ?? writtenOn, matching);
      }
    };

    for (const { variable, type, defaultValue } of operation.variableDefinitions ?? []) {
      if (type.kind !== 'NonNullType' && !defaultValue) optional.add(variable.name.value);
      let named = type;
      while (named.kind !== 'NamedType') named = named.type;
      const declared = before.getType(named.name.value);
      if (declared) add(this.variables(declared));
    }
    visitDirectives(operation.directives);
    const [oldRoot, newRoot] = [before, after].map((schema) => rootTypeOf(schema, operation.operation));
    if (oldRoot && newRoot) visitSet(operation.selectionSet, oldRoot.name, [{ before: oldRoot, after: newRoot }]);
    return [...impacts];
  }

  /** Undefined if either schema lacks the field, which is for validation to say. */
  private fieldChange(owner: string, before: Field | undefined, after: Field | undefined): FieldChange | undefined {
    if (!before || !after) return undefined;
    if (!this.fields.has(before)) {
      const [old, next] = [getNamedType(before.type), getNamedType(after.type)];
      const members = possibleTypesOf(this.before, old);
      const nextMembers = new Set(possibleTypesOf(this.after, next).map(({ name }) => name));
      const change = typeChange(before.type, after.type);
      const now = String(before.type) === String(after.type) ? 'another kind of type' : after.type;
      const message = `This field was ${before.type} and is now ${now}${change === 'null' ? ', so it can be null' : ''}.`;
      const impacts = change ? [breaking(`${owner}.${before.name}`, message)] : [];
      if (change !== 'type') {
        const oldNames = new Set((isEnumType(old) ? old.getValues() : members).map(({ name }) => name));
        const names = isEnumType(next) ? next.getValues().map(({ name }) => name) : [...nextMembers];
        for (const name of names.filter((each) => !oldNames.has(each))) {
          impacts.push(
            isEnumType(next)
              ? risky(`${next}.${name}`, 'This value is new, and a selected field can have it.')
              : risky(name, `This type is a new member of ${next}, which is selected.`),
          );
        }
      }
      const objects = members.flatMap((member) => (nextMembers.has(member.name) && this.pairOf(member)) || []);
      this.fields.set(before, { impacts, objects, args: [before.args, after.args] });
    }
    return this.fields.get(before);
  }
}

/** How a result of the new type can fail to fit the old one. */
function typeChange(before: GraphQLOutputType, after: GraphQLOutputType): 'null' | 'type' | undefined {
  const [old, next] = [getNullableType(before), getNullableType(after)];
  const isSame = String(old) === String(next) && old.constructor === next.constructor;
  const inner = isListType(old) && isListType(next) ? typeChange(old.ofType, next.ofType) : isSame ? undefined : 'type';
  return inner ?? (isNonNullType(before) && !isNonNullType(after) ? 'null' : undefined);
}

function possibleTypesOf(schema: GraphQLSchema, type: GraphQLNamedType): readonly GraphQLObjectType[] {
  return isAbstractType(type) ? schema.getPossibleTypes(type) : isObjectType(type) ? [type] : [];
}

function isOfType(schema: GraphQLSchema, object: GraphQLObjectType, name: string): boolean {
  const type = schema.getType(name);
  return type === object || (isAbstractType(type) && schema.isSubType(type, object));
}

function fieldOf(type: GraphQLNamedType | null | undefined, name: string): Field | undefined {
  return type && 'getFields' in type ? (type as GraphQLObjectType).getFields()[name] : undefined;
}
