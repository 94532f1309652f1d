import { isDeepStrictEqual } from 'node:util';
import { isFile } from '../../disk/stat';
import { readScriptText } from '../../javascript/parseScript';
import type { Options, TypesOptions } from '../../options/Options';
import { isScriptOrComponent } from '../../options/settings';
import { movePath, type Finding } from '../Finding';
import type { NamedApi } from '../namedApis';
import { trySchema } from '../schemaFiles';
import { exportedNames } from './importedNames';
import { matchSettings } from './matchSettings';
import { DECORATIONS, type Replacement } from './Replacement';

const MATCHED_PLUGINS = ['typescript', 'typescript-operations', ...DECORATIONS];

/** The schema that the replaced output was generated from. */
export function apiOf({ config, main }: Replacement, root: string): NamedApi {
  const move = (sources: readonly string[]) => sources.map((each) => movePath(each, config.folder, root));
  return {
    sources: move([...config.schema, ...main.schema]),
    additions: config.schema.length > 0 ? move(main.schema) : [],
  };
}

/** The option `types` that gives the generator's names and shapes. What the config has set stays, but for the files. */
export function typesInPlace(replacement: Replacement, options: Options, root: string): Finding {
  const schema = options.schema ? trySchema(root, [options.schema].flat()) : undefined;
  if (!schema || schema instanceof Error) return {};
  const match = matchSettings(replacement, schema, root);
  const wanted = { ...match.types, ...(exportsDocuments(replacement) && { documentTypes: false }) };
  const given: TypesOptions = typeof options.types === 'object' ? options.types : {};
  const others = (Object.entries(wanted) as [keyof TypesOptions, unknown][]).filter(
    ([key, value]) => !isDeepStrictEqual(given[key], value),
  );
  const isMoved = (key: string) => given.out !== wanted.out && (key === 'out' || key === 'documents');
  const changed = others.filter(([key]) => isMoved(key) || given[key] === undefined);
  const differing = others.filter((entry) => !changed.includes(entry));

  const unmatched = [...unmatchedPlugins(replacement), ...match.unmatched];
  const notes = [
    unmatched.length > 0 &&
      `These plugins and settings of the generator have no replacement: ${unmatched.join(', ')}. So some types may differ, which tsc will show.`,
    differing.length > 0 &&
      `What the option "types" had is kept. To match the generator, it would have:\n  ${JSON.stringify(Object.fromEntries(differing))}`,
  ];
  return {
    options: changed.length > 0 ? { types: Object.fromEntries(changed) } : {},
    notes: notes.filter((note) => note !== false),
  };
}

function unmatchedPlugins({ plugins, main }: Replacement): string[] {
  const added = [main.plugins.get('add')?.content ?? []].flat().join('\n');
  const addsCode = added.replace(/\/\*[^]*?\*\/|\/\/.*/g, '').trim() !== '';
  return [...[...plugins].filter((name) => !MATCHED_PLUGINS.includes(name)), ...(addsCode ? ['add'] : [])];
}

/** A barrel cannot pass on both the generator's value `BooksDocument` and our type of that name. */
function exportsDocuments({ staying }: Replacement): boolean {
  return staying.some(
    ({ path }) =>
      isScriptOrComponent(path) &&
      isFile(path) &&
      [...exportedNames(path, readScriptText(path))].some((name) => name.endsWith('Document')),
  );
}
