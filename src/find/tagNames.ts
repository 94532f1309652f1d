import type { Settings } from '../options/settings';

/** Only such names are followed into other modules, which keeps all other files cheap. */
export function isLikeTagName(name: string): boolean {
  return /gql|graphql/i.test(name);
}

/** The entry of `importSources` that an import matches. */
export function tagLibrary(source: string, { importSources, onlyMatchImportSuffix }: Settings): string | undefined {
  return importSources.find((library) => (onlyMatchImportSuffix ? source.endsWith(library) : source === library));
}
