import { dirname, extname } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { CompileError } from '../diagnostics/problem';
import { readBytes } from '../disk/FileCache';
import { findFiles } from '../disk/glob';
import { commonFolder, isOutside } from '../disk/paths';
import {
  isOperationOrFragment,
  isTypeDefinition,
  scanDefinitions,
  type ScannedDefinition,
} from '../document/scanDefinitions';
import { OptionsError } from '../options/checkOptions';
import { projectFiles, withoutOutput } from '../project/projectFiles';
import type { SourceScope } from '../project/scope';
import { loadSchema } from '../schema/loadSchema';
import { configPath } from './Finding';
import { trialSettings } from './trial';

/** The schema, or why it cannot be loaded. */
export function trySchema(cwd: string, schema: readonly string[]): GraphQLSchema | Error {
  try {
    const settings = trialSettings(cwd, { schema });
    return loadSchema(settings.schema!, settings, () => {});
  } catch (error) {
    if (error instanceof CompileError || error instanceof OptionsError) return error;
    throw error;
  }
}

/** Each file with a root type, together with the other type definitions below its folder if those go with it. Last, all of them. */
export function schemasAmongFiles({ cwd, globs }: SourceScope): string[][] {
  const files = projectFiles(cwd, ['.graphql', '.graphqls', '.gql'], { exclusions: globs });
  const scanned = new Map(files.map((file) => [file, scanDefinitions(textOf(file))]));
  const has = (file: string, test: (definition: ScannedDefinition) => boolean) => scanned.get(file)!.some(test);
  const types = files.filter((file) => has(file, isTypeDefinition) && !has(file, isOperationOrFragment));
  const roots = types.filter((file) => has(file, isRootType));
  const jsonFiles = findFiles({ cwd, patterns: ['**/*{chema,ntrospection}*.json', ...globs] }, withoutOutput(cwd));
  const results = jsonFiles.filter((file) => textOf(file).includes('"__schema"'));
  const loads = (schema: readonly string[]) => !(trySchema(cwd, schema) instanceof Error);
  function spell(chosen: readonly string[]): string[] {
    return [...new Set(chosen.map((file) => extname(file)))].flatMap((ending) => {
      const own = chosen.filter((file) => extname(file) === ending);
      const folder = commonFolder(own)!;
      const fillsFolder = files.every(
        (file) => isOutside(folder, file) || extname(file) !== ending || own.includes(file),
      );
      return own.length > 1 && isOutside(folder, cwd) && fillsFolder
        ? `${configPath(cwd, folder)}/**/*${ending}`
        : own.map((file) => configPath(cwd, file));
    });
  }
  const withParts = roots.map((root) => {
    const whole = spell([root, ...types.filter((file) => !roots.includes(file) && !isOutside(dirname(root), file))]);
    return loads(whole) ? whole : spell([root]);
  });
  // Two files that each are a whole schema are more likely two APIs, or two copies, than the parts of one.
  const mayBeOne = types.length > 0 && (roots.length < 2 || !withParts.every(loads));
  return [...withParts, ...results.map((file) => spell([file])), ...(mayBeOne ? [spell(types)] : [])];
}

function isRootType({ keyword, name, isExtension }: ScannedDefinition): boolean {
  return !isExtension && (keyword === 'schema' || (keyword === 'type' && name === 'Query'));
}

function textOf(file: string): string {
  return readBytes(file).toString();
}
