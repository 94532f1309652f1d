import type {
  ArgumentNode,
  GraphQLArgument,
  GraphQLInputField,
  GraphQLInputType,
  GraphQLNamedType,
  ObjectFieldNode,
  ValueNode,
} from 'graphql';
import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isRequiredInputField,
  isScalarType,
} from 'graphql/type';
import { valueFromAST } from 'graphql/utilities/valueFromAST';
import { compareCodeUnits } from '../util/compareCodeUnits';
import { isRecord } from '../util/isRecord';
import { breaking, risky, type Impact } from './Impact';

type InputValue = GraphQLArgument | GraphQLInputField;

/** Each of the scalars on the right takes every value of the one on the left. */
const WIDER_SCALARS: Record<string, readonly string[] | undefined> = { Int: ['Float', 'ID'], String: ['ID'] };

/** The changes in all that a variable of this type can carry. Validation sees literals, and never a variable's value. */
export function variableChanges(before: GraphQLNamedType, after: GraphQLNamedType): Impact[] {
  const pairs = new Map<string, Pair>();
  const add = (pair: Pair) => pairs.set(`${pair.before} ${pair.after}`, pair);
  const impacts: Impact[] = [];
  add({ before, after });
  // A map's iteration reaches what is added to it, and each key once.
  for (const pair of pairs.values()) impacts.push(...compareNamed(pair, add));
  return impacts;
}

interface Pair {
  readonly before: GraphQLNamedType;
  readonly after: GraphQLNamedType;
}

/** JSON has no type names, so a type that is renamed still takes the same variables. */
function compareNamed({ before, after }: Pair, compareLater: (pair: Pair) => void): Impact[] {
  if (isEnumType(before) && isEnumType(after)) {
    const gone = before.getValues().filter(({ name }) => !after.getValue(name));
    return gone.map(({ name }) => breaking(`${before}.${name}`, 'This value is gone, and a variable can carry it.'));
  }
  if (!isInputObjectType(before) || !isInputObjectType(after)) {
    return takesSameLeaves(before, after)
      ? []
      : [breaking(before.name, 'This is now another kind of type, and a variable carries it.')];
  }

  const [oldFields, newFields] = [before.getFields(), after.getFields()];
  const impacts = Object.values(newFields)
    .filter((field) => !oldFields[field.name] && isRequiredInputField(field))
    .map(({ name }) => breaking(`${before}.${name}`, 'This new field is required, and a variable carries its type.'));
  if (after.isOneOf && !before.isOneOf) {
    impacts.push(breaking(before.name, 'This type is now @oneOf, and a variable carries it.'));
  }
  for (const old of Object.values(oldFields)) {
    const own = `${before}.${old.name}`;
    const field = newFields[old.name];
    if (!field) {
      impacts.push(breaking(own, 'This field is gone, and a variable can carry it.'));
    } else if (isRequiredInputField(field) && !isRequiredInputField(old)) {
      impacts.push(breaking(own, 'This field is now required, and a variable can lack it.'));
    } else if (!takesSameShape(old.type, field.type)) {
      impacts.push(breaking(own, `This field was ${old.type} and is now ${field.type}, and a variable can carry it.`));
    } else {
      impacts.push(...changedDefault(own, old, field));
      compareLater({ before: getNamedType(old.type), after: getNamedType(field.type) });
    }
  }
  return impacts;
}

function takesSameShape(before: GraphQLInputType, after: GraphQLInputType): boolean {
  if (isNonNullType(after) && !isNonNullType(before)) return false;
  const [old, next] = [getNullableType(before), getNullableType(after)];
  if (isListType(old)) return isListType(next) && takesSameShape(old.ofType, next.ofType);
  // One value stands for a list of one.
  const [oldNamed, nextNamed] = [getNamedType(old), getNamedType(next)];
  const isSameKind = [isEnumType, isInputObjectType].some((isKind) => isKind(oldNamed) && isKind(nextNamed));
  return isSameKind || takesSameLeaves(oldNamed, nextNamed);
}

function takesSameLeaves(before: GraphQLNamedType, after: GraphQLNamedType): boolean {
  return (
    isScalarType(before) &&
    isScalarType(after) &&
    (before.name === after.name || WIDER_SCALARS[before.name]?.includes(after.name) === true)
  );
}

/** The defaults that a list of arguments leans on, and that have changed. `isOptional` tells a variable that can be left out. */
export function changedDefaults(
  coordinateOf: (name: string) => string,
  [before, after]: readonly [readonly InputValue[], readonly InputValue[]],
  given: readonly (ArgumentNode | ObjectFieldNode)[] = [],
  isOptional: (variable: string) => boolean,
): Impact[] {
  function inLiteral(value: ValueNode, old: GraphQLNamedType, next: GraphQLNamedType): Impact[] {
    if (value.kind === 'ListValue') return value.values.flatMap((item) => inLiteral(item, old, next));
    if (value.kind !== 'ObjectValue' || !isInputObjectType(old) || !isInputObjectType(next)) return [];
    const fields = [Object.values(old.getFields()), Object.values(next.getFields())] as const;
    return changedDefaults((name) => `${old}.${name}`, fields, value.fields, isOptional);
  }
  return before.flatMap((old) => {
    const next = after.find(({ name }) => name === old.name);
    const value = given.find(({ name }) => name.value === old.name)?.value;
    if (!next) return [];
    const leansOnDefault = !value || (value.kind === 'Variable' && isOptional(value.name.value));
    return leansOnDefault
      ? changedDefault(coordinateOf(old.name), old, next)
      : inLiteral(value, getNamedType(old.type), getNamedType(next.type));
  });
}

function changedDefault(coordinate: string, before: InputValue, after: InputValue): Impact[] {
  const [old, next] = [before, after].map(defaultOf);
  return old === next ? [] : [risky(coordinate, `The default was ${old} and is now ${next}.`)];
}

/** graphql 17 keeps a default as it was written. */
function defaultOf(input: InputValue): string {
  const { literal, value = input.defaultValue } =
    (input as { default?: { literal?: ValueNode; value?: unknown } }).default ?? {};
  const plain: unknown = literal ? valueFromAST(literal, input.type) : value;
  const sorted = (_key: string, each: unknown) =>
    isRecord(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => compareCodeUnits(a, b))) : each;
  return JSON.stringify(plain, sorted) ?? 'none';
}
