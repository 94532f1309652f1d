import { join } from 'node:path';
import type { Modules } from '../javascript/Modules';
import type { Origin } from '../javascript/origin';
import { DEFAULT_TAG_SOURCES, keepsDocuments, URQL_BINDINGS, type Settings } from '../options/settings';

/** The entry of `importSources` that an import spells out. */
export function spelledLibrary(source: string, { importSources, onlyMatchImportSuffix }: Settings): string | undefined {
  return importSources.find((library) => (onlyMatchImportSuffix ? source.endsWith(library) : source === library));
}

/** A module of the tag that the user has not spelled out: a default one, or another spelling of one of theirs. */
export function impliedLibrary(origin: Origin, settings: Settings, modules: Modules | undefined): string | undefined {
  const { importSources, importSourcesBase: base } = settings;
  if (base === undefined) {
    return keepsDocuments(settings) && settings.source
      ? URQL_BINDINGS.find((name) => name === origin.source)
      : undefined;
  }
  const own = importSources.filter((source) => !DEFAULT_TAG_SOURCES.includes(source));
  const file = own.length > 0 ? modules?.fileOf(origin) : undefined;
  return file && own.find((source) => modules!.resolver.module(source, join(base, 'index.js')).file === file);
}
