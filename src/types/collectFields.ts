import type {
  DirectiveNode,
  FieldNode,
  FragmentDefinitionNode,
  FragmentSpreadNode,
  GraphQLNamedType,
  GraphQLSchema,
  SelectionNode,
  SelectionSetNode,
} from 'graphql';
import { print } from 'graphql/language';
import { hasDirective } from '../document/serverView';

/** All of these hold when a selection is in the response. Each is such as `include($a)`. */
export type Conditions = readonly string[];

/** One way in which an object can be in the response, and what is selected on it then. */
export interface Appearance {
  readonly selectionSet: SelectionSetNode;
  readonly conditions: Conditions;
  /** The type that the selections are written against. */
  readonly writtenOn: GraphQLNamedType;
}

/** One place at which a key is selected. */
export interface Occurrence extends Omit<Appearance, 'selectionSet'> {
  readonly field: FieldNode;
  /** Whether there is a condition on the way from its object, even one that the object itself has. */
  readonly isConditional: boolean;
}

export interface Collected {
  readonly fields: Map<string, Occurrence[]>;
  /** The spreads that apply to the object, from the outside in. */
  readonly spreads: FragmentSpreadNode[];
}

export interface FieldScope {
  readonly schema: GraphQLSchema;
  readonly fragments: ReadonlyMap<string, FragmentDefinitionNode>;
  /** A condition that implies no other. */
  readonly unique: (cause: object) => string;
  /** Whether a spread hides its fields, unless it has `@unmask`. */
  readonly masks: boolean;
  /** Whether the results are Apollo's, which never masks a `__typename`. So an operation's root can get one from a masked fragment. */
  readonly addsTypenames: boolean;
}

/** A ladder of conditional spreads reaches its last fragment in exponentially many ways. */
const MAX_VISITS = 8;

/** What the appearances select on an object, by key, as execution would find it. `isOf` tells the object's types. */
export function collectFields(
  isOf: (type: GraphQLNamedType) => boolean,
  appearances: readonly Appearance[],
  scope: FieldScope,
): Collected {
  const { schema, fragments } = scope;
  const occurrences = new Map<string, Occurrence[]>();
  const spreads: FragmentSpreadNode[] = [];
  const visits = new Map<object, { conditions: Conditions; isConditional: boolean }[]>();

  function collect({ selectionSet, writtenOn, conditions: outer }: Appearance, wasConditional: boolean): void {
    for (const selection of selectionSet.selections) {
      const own = selection.directives?.length ? conditionsOf(selection.directives, scope) : [];
      let conditions = own.length > 0 ? [...new Set([...outer, ...own])].sort() : outer;
      const isConditional = wasConditional || own.length > 0;
      if (selection.kind === 'Field') {
        const key = (selection.alias ?? selection.name).value;
        const occurrence = { field: selection, conditions, writtenOn, isConditional };
        if (!occurrences.get(key)?.push(occurrence)) occurrences.set(key, [occurrence]);
        continue;
      }
      const fragment = selection.kind === 'InlineFragment' ? selection : fragments.get(selection.name.value);
      const on = fragment?.typeCondition ? schema.getType(fragment.typeCondition.name.value) : writtenOn;
      if (!fragment || !on || !isOf(on)) continue;
      if (selection.kind === 'FragmentSpread') spreads.push(selection);
      if (selection.kind === 'FragmentSpread' && isMasked(selection, scope)) {
        const selections = scope.addsTypenames ? fragment.selectionSet.selections.filter(isTypename) : [];
        collect({ selectionSet: { ...fragment.selectionSet, selections }, writtenOn: on, conditions }, isConditional);
        continue;
      }

      const earlier = visits.get(fragment) ?? [];
      const isCovered = earlier.some(
        (visit) => implies(conditions, visit.conditions) && (isConditional || !visit.isConditional),
      );
      if (isCovered || (isConditional && earlier.length > MAX_VISITS)) continue;
      // This stands for all the ways that are not followed, and can only make a key optional.
      if (isConditional && earlier.length === MAX_VISITS) conditions = [scope.unique(fragment)];
      visits.set(fragment, [...earlier, { conditions, isConditional }]);
      collect({ selectionSet: fragment.selectionSet, writtenOn: on, conditions }, isConditional);
    }
  }
  for (const appearance of appearances) collect(appearance, false);
  return { fields: occurrences, spreads };
}

function isTypename(selection: SelectionNode): boolean {
  return selection.kind === 'Field' && !selection.alias && selection.name.value === '__typename';
}

export function isMasked(spread: FragmentSpreadNode, { masks }: FieldScope): boolean {
  return masks && !hasDirective(spread, 'unmask');
}

export function implies(known: Conditions, wanted: Conditions): boolean {
  return wanted.every((condition) => known.includes(condition));
}

function conditionsOf(directives: readonly DirectiveNode[], { unique }: FieldScope): string[] {
  return directives.flatMap((directive) => {
    const name = directive.name.value;
    if (name === 'defer') return unique(directive);
    return name === 'include' || name === 'skip'
      ? `${name}(${directive.arguments?.map(({ value }) => print(value)).join()})`
      : [];
  });
}
