import { CompileError } from '../diagnostics/problem';
import { exportTable } from '../javascript/exportTable';
import type { Modules } from '../javascript/Modules';
import type { Origin } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { hasGraphqlEnding, type Settings } from '../options/settings';
import type { Resolver } from '../resolve/Resolver';
import { unknown, type UnknownValue } from './Value';

export interface ExportFinder {
  readonly settings: Settings;
  readonly modules: Modules;
  readonly resolver: Resolver;
  readonly hasExport: (graphqlFile: string, name: string) => boolean;
}

/** The script or the GraphQL file that an import names, or why it cannot be read. */
export function openModule(
  file: string | undefined,
  { source, specifier }: Origin,
  { modules, settings }: ExportFinder,
): Script | string | UnknownValue {
  if (!file) {
    const reason = `the module "${source}" is not found. The options resolve.alias and resolve.extensions say where to look`;
    return { ...unknown(reason), lack: { kind: 'import', specifier: source, importer: specifier.script.file } };
  }
  try {
    return hasGraphqlEnding(file, settings) ? file : modules.read(file);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return unknown(`the module "${source}" cannot be parsed`);
  }
}

interface Export {
  readonly target: Path | Origin;
  /** Whether the way there leads back through the first barrel. As CommonJS, such a barrel may lack the export. */
  readonly isCircular: boolean;
}

/**
 * What a module exports under a name, through any number of `export *`.
 * Barrels may be circular, so each search visits a module once, and none remembers another's dead ends.
 */
export function findExport(
  start: Script,
  name: string,
  finder: ExportFinder,
  seen = new Set<Script>(),
): Export | UnknownValue {
  const scripts = new Set([start]);
  seen.add(start);
  let doubt: UnknownValue | undefined;
  let isCircular = false;
  for (const script of scripts) {
    const { named, stars } = exportTable(script);
    if (named.has(name)) return { target: named.get(name)!, isCircular };
    // A name can come from only one `export *`, so one that is known settles it.
    for (const star of name === 'default' ? [] : stars) {
      const module = openModule(finder.modules.fileOf(star), star, finder);
      if (typeof module !== 'string' && 'reason' in module) {
        doubt ??= module;
        continue;
      }
      // A barrel that has a platform's variant is entered as an import is, which compares the two.
      if (provides(module, name, finder) || (hasRivals(star, finder) && offers(module, name, finder, seen))) {
        return { target: { ...star, keys: [name] }, isCircular };
      }
      isCircular ||= module === start;
      if (typeof module !== 'string') scripts.add(module);
    }
  }
  return doubt ?? { ...unknown(`there is no export "${name}"`), isMissingExport: true };
}

function hasRivals({ source, specifier }: Origin, { resolver }: ExportFinder): boolean {
  return resolver.rivals(source, specifier.script.file).length > 0;
}

function offers(module: Script | string, name: string, finder: ExportFinder, seen: Set<Script>): boolean {
  return typeof module !== 'string' && !seen.has(module) && !('reason' in findExport(module, name, finder, seen));
}

function provides(module: Script | string, name: string, finder: ExportFinder): boolean {
  if (typeof module === 'string') return finder.hasExport(module, name);
  const { named, commonJs } = exportTable(module);
  return named.has(name) || (commonJs.length > 0 && module.code.includes(name));
}
