// What a project's package.json and its other tools say about it.
import { join } from 'node:path';
import { isFile } from '../disk/stat';
import type { Options } from '../options/Options';
import { dependenciesOf, readPackageJson } from '../resolve/packages';
import { generatorConfigs } from './generatorConfigs';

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
export function persistForClients(packages: readonly string[]): Options[] {
  const names = packages.flatMap((folder) => [...dependenciesOf(folder)]);
  return [
    ...(names.some((name) => APOLLO.test(name)) ? [{ persist: { format: 'apollo' } } as const] : []),
    ...(names.some((name) => /^@?urql(?:\/|$)/.test(name)) ? [{ persist: { client: 'urql' } } as const] : []),
  ];
}

/** The first number in the range that `package.json` has for a package. */
export function majorOf(name: string, folder: string): number | undefined {
  const { dependencies, devDependencies } = readPackageJson(join(folder, 'package.json'));
  const [, major] = /^[~^]?(\d+)/.exec(String({ ...dependencies, ...devDependencies }[name])) ?? [];
  return major === undefined ? undefined : Number(major);
}

export function versionNotes(folder: string): string[] {
  const isBelow = (name: string, major: number) => (majorOf(name, folder) ?? major) < major;
  return [
    ...(isBelow('graphql', 15) ? ['This needs graphql 15 or later. Upgrade that before you change your build.'] : []),
    ...(isBelow('next', 15)
      ? ['This is tested from Next.js 15.5 on. With an older one, try the build before you commit to it.']
      : []),
  ];
}
