import { join } from 'node:path';
import { findFiles } from './disk/glob';
import { canonical, pathFrom, relativePath } from './disk/paths';
import type { Options } from './options/Options';
import { COMPONENT_EXTENSIONS, SCRIPT_EXTENSIONS, settingsFor } from './options/settings';
import { outputFolders } from './project/projectFiles';
import { PACKAGE_ROOT } from './resolve/ownPackage';

export type { Options };

/**
 * Gives the options of `graphql-precompile.config.ts` their type.
 *
 * @example export default defineConfig({ output: 'lazy' })
 */
export function defineConfig(options: Options): Options {
  return options;
}

/**
 * A graphql-config with the project's own schema, and the directives of clients, for editors and linters.
 *
 * @example module.exports = editorConfig(__dirname)
 */
export function editorConfig(folder: string): { schema: string[]; documents: string[] } {
  const { schema, extensions, exclude } = settingsFor(join(folder, 'index.js'), { options: {}, cwd: folder });
  if (!schema) throw new Error(`No option "schema" is in a graphql-precompile.config file at or above ${folder}.`);
  const files = findFiles(schema).map((file) => relativePath(canonical(folder), file));
  const endings = [...extensions, ...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS];
  const directives = relativePath(canonical(folder), join(PACKAGE_ROOT, 'client/directives.graphql'));
  const excluded =
    exclude?.patterns.map((pattern) => relativePath(canonical(folder), pathFrom(exclude.cwd, pattern))) ?? [];
  return {
    schema: [...files, directives],
    documents: [
      `**/*{${endings.join()}}`,
      '!**/node_modules/**',
      ...outputFolders(canonical(folder)).map((path) => `!${path}/**`),
      ...files.map((file) => `!${file}`),
      // The language server finds no fragment at all once one file does not parse.
      ...excluded.flatMap((path) => [`!${path}`, `!${path}/**`]),
    ],
  };
}
