import type { NodePath } from '@babel/core';
import { originOf, type Origin } from '../javascript/origin';
import { unwrap } from '../javascript/syntax';
import { CLIENT_LIBRARIES, type Settings } from '../options/settings';
import { isOwnMacro } from '../resolve/ownPackage';

/** Whose `gql` it is. urql's puts interpolated documents last, and the macro's has no run-time form. */
export type Dialect = 'graphql-tag' | 'urql' | 'macro';

export interface Recognition {
  readonly settings: Settings;
  /** An import that babel-plugin-macros has resolved to our macro. */
  readonly macroSource?: string;
}

/** What a tag or a called function is, judged by its binding. */
export function classifyCallee(
  callee: NodePath,
  file: string,
  recognition: Recognition,
): Dialect | 'loader' | undefined {
  const { node, scope } = unwrap(callee);
  if (
    node.type === 'Identifier' &&
    recognition.settings.globalTags.includes(node.name) &&
    !scope.getBinding(node.name)
  ) {
    return 'graphql-tag';
  }
  const origin = originOf(callee);
  return origin && classifyOrigin(origin, file, recognition);
}

export function classifyOrigin(
  { source, keys }: Origin,
  file: string,
  recognition: Recognition,
): Dialect | 'loader' | undefined {
  // The default export of a CommonJS module is the module.
  const [name, deeper] = keys[0] === 'default' ? keys.slice(1) : keys;
  if (deeper !== undefined) return undefined;
  if (isMacroSource(source, file, recognition)) {
    if (name === 'loader') return 'loader';
    return name === undefined || name === 'gql' ? 'macro' : undefined;
  }
  const library = tagLibrary(source, recognition.settings);
  if (library === undefined) return undefined;
  const isUrql = library === 'urql' || library.startsWith('@urql/');
  const isTag =
    name === undefined
      ? !isUrql && !CLIENT_LIBRARIES.includes(library)
      : recognition.settings.gqlTagIdentifiers.includes(name);
  if (!isTag) return undefined;
  return isUrql ? 'urql' : 'graphql-tag';
}

export function isMacroSource(source: string, file: string, { macroSource }: Recognition): boolean {
  return source === macroSource || isOwnMacro(source, file);
}

/** The entry of `importSources` that an import matches. */
export function tagLibrary(source: string, { importSources, onlyMatchImportSuffix }: Settings): string | undefined {
  return importSources.find((library) => (onlyMatchImportSuffix ? source.endsWith(library) : source === library));
}
