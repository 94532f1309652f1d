import { basename, dirname, extname, join } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { readBytes } from '../disk/FileCache';
import { isFile } from '../disk/stat';
import { BANNER, isGenerated } from '../disk/write';
import { operationsOf } from '../link/documents';
import type { LinkedFile } from '../link/linkFile';
import type { Settings } from '../options/settings';
import type * as Declarations from './DeclarationFile';
import { documentType, IMPORT_DOCUMENT_NODE } from './documentType';
import type * as PossibleTypes from './possibleTypes';

export function declarationPath(file: string, { types }: Settings): string {
  const ending = extname(file);
  return types?.fileNames === 'q.d.graphql.ts'
    ? join(dirname(file), `${basename(file, ending)}.d${ending}.ts`)
    : `${file}.d.ts`;
}

/** Why a declaration cannot be written at a path, if the user has one of their own there. */
export function overwriteProblem(path: string): Problem | undefined {
  const message =
    'This file was not written by graphql-precompile, so it is left as it is. Delete it to have it generated.';
  return isFile(path) && !isGenerated(path) && !holdsPossibleTypes(path)
    ? { code: 'would-overwrite', place: startOfFile(path), message }
    : undefined;
}

function holdsPossibleTypes(path: string): boolean {
  return (
    path.endsWith('.json') &&
    (require('./possibleTypes') as typeof PossibleTypes).isPossibleTypesJson(readBytes(path).toString())
  );
}

/** TypeScript declarations for the exports of a GraphQL file. `schema` is needed under the option `types`. */
export function fileDeclarations(file: LinkedFile, settings: Settings, schema: GraphQLSchema | undefined): string {
  const hasResults = settings.types && file.whole.definitions.some(({ isExecutable }) => isExecutable);
  return hasResults ? typedDeclarations(file, settings, schema!) : plainDeclarations(file, settings);
}

/** Going through local names lets an export be called `delete` or `DocumentNode`. */
function declareExport(name: string, type: string | undefined): string[] {
  return type ? [`declare const _${name}: ${type};\nexport { _${name} as ${name} };`] : [];
}

function plainDeclarations(file: LinkedFile, settings: Settings): string {
  const exports = ['default', ...file.named.keys()].flatMap((name) => {
    const operations = operationsOf(file.select(name, file.whole.place)).length;
    return declareExport(name, file.text === undefined ? documentType({ operations }, settings) : 'string');
  });
  const imports = exports.some((text) => text.includes(': DocumentNode')) ? [IMPORT_DOCUMENT_NODE] : [];
  return `${[BANNER, ...imports, ...exports].join('\n\n')}\n`;
}

function typedDeclarations(file: LinkedFile, settings: Settings, schema: GraphQLSchema): string {
  const { DeclarationFile, declarationsText, typeExports } = require('./DeclarationFile') as typeof Declarations;
  const exports = typeExports(file, schema, settings);
  const named = [...exports].flatMap(([name, { main }]) => (name !== 'default' && main) || []);
  const declarations = new DeclarationFile(declarationPath(file.path, settings), schema, settings, named);
  const values = [...exports].flatMap(([name, document]) => declareExport(name, declarations.typeOf(document)));
  return declarationsText(BANNER, [...declarations.blocks(), ...values]);
}
