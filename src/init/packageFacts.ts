// What a project's package.json and its other tools say about it.
import { join } from 'node:path';
import { isFile } from '../disk/stat';
import type { Options } from '../options/Options';
import { dependenciesOf, readPackageJson } from '../resolve/packages';
import { generatorConfigs } from './namedApis';

const APOLLO =
  /^(?:@apollo\/(?:client|react-[\w-]+)|apollo-(?:client|angular|boost|cache-inmemory)|(?:react|vue|svelte)-apollo|@vue\/apollo-\w+|@nuxtjs\/apollo|ember-apollo-client)$/;

export function isLibrary(cwd: string): boolean {
  const json = readPackageJson(join(cwd, 'package.json'));
  return !json.private && ['exports', 'module', 'types', 'peerDependencies', 'files'].some((key) => key in json);
}

export function usesTypeScript(cwd: string): boolean {
  return dependenciesOf(cwd).has('typescript') || isFile(join(cwd, 'tsconfig.json'));
}

/** Whether another tool gives the documents their types. */
export function hasOtherTypes(cwd: string): boolean {
  const names = dependenciesOf(cwd);
  return (
    generatorConfigs(cwd).length > 0 || ['@graphql-codegen/cli', 'gql.tada', 'apollo'].some((name) => names.has(name))
  );
}

/** One answer for each client with a cache. */
export function persistForClients(cwd: string): Options[] {
  const names = [...dependenciesOf(cwd)];
  return [
    ...(names.some((name) => APOLLO.test(name)) ? [{ persist: { format: 'apollo' } } as const] : []),
    ...(names.some((name) => /^@?urql(?:\/|$)/.test(name)) ? [{ persist: { client: 'urql' } } as const] : []),
  ];
}
