import type { GraphQLSchema } from 'graphql';
import { isAbstractType } from 'graphql/type';
import { PROJECT_BANNER } from '../disk/write';
import type { TypesOptions } from '../options/Options';
import { compareCodeUnits } from '../util/compareCodeUnits';
import { isRecord } from '../util/isRecord';

/** What Apollo's cache needs to match a fragment on an interface or a union. */
export function possibleTypesText(
  schema: GraphQLSchema,
  { possibleTypes: path = '', wrapPossibleTypes }: TypesOptions,
): string {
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
  const possibleTypes = Object.fromEntries(entries);
  const json = JSON.stringify(wrapPossibleTypes ? { possibleTypes } : possibleTypes, null, 2);
  if (path.endsWith('.json')) return `${json}\n`;
  const map = '{ [type: string]: string[] }';
  const annotation = /\.tsx?$/.test(path) ? `: ${wrapPossibleTypes ? `{ possibleTypes: ${map} }` : map}` : '';
  return `${PROJECT_BANNER}\n/* eslint-disable */\n\nconst result${annotation} = ${json};\n\nexport default result;\n`;
}

/** JSON has no place for our banner, so such a file of ours is known by its shape. */
export function isPossibleTypesJson(text: string): boolean {
  try {
    const json: unknown = JSON.parse(text);
    const isWrapped = isRecord(json) && Object.keys(json).length === 1 && isRecord(json.possibleTypes);
    const map = isWrapped ? json.possibleTypes : json;
    const isName = (each: unknown) => typeof each === 'string' && /^\w+$/.test(each);
    return (
      isRecord(map) &&
      Object.entries(map).every(([key, list]) => isName(key) && Array.isArray(list) && list.every(isName))
    );
  } catch {
    return false;
  }
}
