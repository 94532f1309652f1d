import type { GraphQLSchema } from 'graphql';
import { isAbstractType } from 'graphql/type';
import { compareCodeUnits } from '../util/compareCodeUnits';

/** What Apollo's cache needs to match a fragment on an interface or a union. */
export function possibleTypesText(schema: GraphQLSchema): string {
  const entries = Object.values(schema.getTypeMap())
    .filter(isAbstractType)
    .map(
      (type) =>
        [
          type.name,
          schema
            .getPossibleTypes(type)
            .map(({ name }) => name)
            .sort(),
        ] as const,
    )
    .sort(([a], [b]) => compareCodeUnits(a, b));
  return `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`;
}
