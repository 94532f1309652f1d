import type { Harmless } from '../javascript/isInertModule';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { DIALECTS, type DialectName } from '../options/Options';
import { clientPreset } from './clientPreset';
import { compiledDocuments } from './compiledDocuments';
import type { Dialect, DialectContext, DialectSite } from './Dialect';
import { generatedDocuments } from './generatedDocuments';
import { markedStrings } from './markedStrings';
import { dialectsOn } from './signs';
import { tada } from './tada';

const BY_NAME: Record<DialectName, Dialect> = {
  'client-preset': clientPreset,
  'generated-documents': generatedDocuments,
  'gql.tada': tada,
  'marked-strings': markedStrings,
};

export function dialectSiteAt(path: Path, context: DialectContext): DialectSite | undefined {
  for (const name of dialectsOn(context.settings)) {
    const site = BY_NAME[name].siteAt?.(path, context);
    if (site) return site;
  }
  return undefined;
}

/** These have no name in the option `dialects`, since they never change a script. */
const ALWAYS_ON: readonly Dialect[] = [compiledDocuments];

/** A document that a tag can use, and that is no site of its own script. */
export function importedDocumentAt(path: Path, context: DialectContext): DialectSite | undefined {
  return ALWAYS_ON.map((dialect) => dialect.importedDocumentAt?.(path, context)).find(Boolean);
}

/** The dialect that a call belongs to, whether or not that is on. */
export function dialectOf(call: Path, context: DialectContext): DialectName | undefined {
  return DIALECTS.find((name) => BY_NAME[name].siteAt?.(call, context));
}

/** Those that are not calls. None has another site inside it that is edited. */
export function dialectSitesIn(script: Script, context: DialectContext): DialectSite[] {
  return [...new Set(dialectsOn(context.settings))].flatMap((name) => BY_NAME[name].sitesIn?.(script, context) ?? []);
}

export const HARMLESS_IN_DIALECTS: Harmless = {
  isPackage: (source) => Object.values(BY_NAME).some(({ packages }) => packages?.includes(source)),
  isExpression: (path) => Object.values(BY_NAME).some(({ isInert }) => isInert?.(path)),
};
